"""Choose κ afresh in each window of the sample."""

from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr

from agecurve.yields.forecasts.race import kappa_by_window, origins
from agecurve.yields.model.panel import quarters_of


def kappa(
    panel: xr.Dataset,
    schedule: Mapping[str, Any],
    candidates: Sequence[int],
    criterion: str,
    block_share: float,
) -> xr.Dataset:
    rows = origins(quarters_of(panel), panel.attrs["sample_end"], beyond=False, **schedule)
    return kappa_by_window(panel, rows, candidates, criterion, block_share).to_dataset()
