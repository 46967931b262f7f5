"""Posterior draws in ArviZ's layout, and summaries of draws with their Monte Carlo errors."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from agecurve.errors import InputError
from agecurve.yields.model.afns import Parameters
from agecurve.yields.sampling.diagnostics import inefficiency
from agecurve.yields.sampling.independence import Chains, evenly
from agecurve.yields.sampling.posterior import COMMON, parameter_names, unflatten

BATCHES = 20


def to_tree(chains: Chains, **attributes: Any) -> xr.DataTree:
    """Groups `posterior`, which `arviz.from_netcdf` reads, and `diagnostics` by parameter."""
    names = parameter_names(len(chains.draws) - COMMON)
    _, count, length = chains.draws.shape
    posterior = xr.Dataset(
        {name: (("chain", "draw"), draws) for name, draws in zip(names, chains.draws, strict=True)},
        coords={"chain": np.arange(count), "draw": np.arange(length)},
        attrs={"units": "decimals a quarter", "thinning": chains.thinning, **attributes},
    )
    columns = {**chains.diagnostics._asdict(), "inefficiency": inefficiency(chains.draws)}
    diagnostics = xr.Dataset(
        {name: ("parameter", values) for name, values in columns.items()},
        coords={"parameter": names},
        attrs={f"acceptance_{block}": rate for block, rate in chains.acceptance.items()},
    )
    return xr.DataTree.from_dict({"posterior": posterior, "diagnostics": diagnostics})


def thin(draws: Parameters, count: int) -> Parameters:
    """Exactly `count` evenly spaced draws."""
    return draws.take(evenly(len(draws.decay), count))


def from_tree(tree: xr.DataTree) -> Parameters:
    """The stored draws, one chain after another."""
    names = tree["diagnostics"]["parameter"].to_numpy()
    return unflatten(np.array([tree["posterior"][name].to_numpy().ravel() for name in names]))


def with_mcse(statistics: Callable[[slice], Mapping[str, Any]], draws: int) -> dict[str, float]:
    """Statistics of all draws, each with `<id>_mcse` from its spread over batches of draws."""
    edges = np.linspace(0, draws, BATCHES + 1).astype(int)
    batches = [statistics(slice(*edges[i : i + 2])) for i in range(BATCHES)]
    numbers = {}
    for id, number in statistics(slice(None)).items():
        numbers[id] = float(number)
        spread = np.std([float(batch[id]) for batch in batches], ddof=1)
        numbers[f"{id}_mcse"] = float(spread / np.sqrt(BATCHES))
    return numbers


def tails(level: float) -> tuple[float, float]:
    """The probabilities at the two ends of a central band."""
    if not 0 < level < 1:
        raise InputError(f"The level of a band lies between 0 and 1, as 0.95 (got {level}).")
    return (1 - level) / 2, (1 + level) / 2


def band(draws: np.ndarray, level: float = 0.95) -> np.ndarray:
    """Low end, median and high end over the first axis."""
    low, high = tails(level)
    ascending = np.moveaxis(draws, 0, -1).copy()
    ascending.sort()  # several times as fast as the partitions of `np.quantile`
    found = of_sorted(ascending, [low, 0.5, high])
    return np.where(np.isnan(ascending[..., -1]), np.nan, found)


def of_sorted(ascending: np.ndarray, levels: Sequence[float]) -> np.ndarray:
    """`np.quantile` over a last axis that is sorted already. The levels come first."""
    last = ascending.shape[-1] - 1
    rest, whole = np.modf(np.multiply(levels, last))
    below = whole.astype(int)
    low, high = ascending[..., below], ascending[..., np.minimum(below + 1, last)]
    return np.moveaxis(low + rest * (high - low), -1, 0)
