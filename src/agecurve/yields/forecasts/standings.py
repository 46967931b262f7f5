"""One race from start to finish: who enters, what came to pass, and the scores."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
import xarray as xr

from agecurve.common.yield_models import RACE
from agecurve.yields.forecasts.entrants import check_names, from_forecaster, from_table
from agecurve.yields.forecasts.race import line_up, origins, outcomes
from agecurve.yields.forecasts.rivals import PAPERS, Forecaster
from agecurve.yields.forecasts.scores import score
from agecurve.yields.model.panel import quarters_of


class Rules(NamedTuple):
    schedule: Mapping[str, Any]  # the arguments `first_origin`, `step` and `horizon` of `origins`
    horizons: Sequence[int]  # in quarters
    interval: float  # the level of the predictive intervals


def hold_race(
    panel: xr.Dataset,
    rules: Rules,
    sampled: Mapping[str, xr.Dataset],
    forecasters: Sequence[Forecaster],
    table: pd.DataFrame | None = None,
    reserved: Iterable[str] = (),
    beyond: bool = True,
) -> tuple[xr.Dataset, pd.DataFrame]:
    """All entrants as `line_up` gives them, and their `score`; with `beyond`, after the sample too.

    The scores' attribute `not_scored` has a sentence for each model of the `table` that has rows
    outside the race. No entrant may have the name of another, or one that is `reserved`.
    """
    end = panel.attrs["sample_end"]
    rows = origins(quarters_of(panel), end, beyond=beyond, **rules.schedule)
    actual = outcomes(panel, rows, rules.horizons, end)
    listed, not_scored = ({}, {}) if table is None else from_table(table, actual)
    own = [each.name for each in forecasters if type(each) not in PAPERS]
    check_names([*own, *listed], [*RACE, *reserved])
    asked = {
        each.name: from_forecaster(each, panel, actual, rules.interval) for each in forecasters
    }
    race = line_up({**sampled, **asked, **listed}, actual)
    scores = score(race, rules.schedule["step"], ("sample", "after") if beyond else ("sample",))
    scores.attrs["not_scored"] = not_scored
    return race, scores
