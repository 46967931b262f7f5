"""The demographic trend and the yield curve under each population."""

from typing import NamedTuple

import numpy as np
import xarray as xr

from agecurve.outlook import curve
from agecurve.outlook.populations import OFFICIAL, future, julys, quarterly_shares
from agecurve.outlook.regressions import LEVEL
from agecurve.yields.analysis import novelty
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.basis import basis_of
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling.draws import band

PATHS = ("projection", "quarter")


class Projection(NamedTuple):
    """Both in percent a year."""

    bands: xr.Dataset  # medians and 90% bands in every quarter
    draws: xr.Dataset  # of `trend`, `effect` and the SSA's `yields`, in the years of `julys`


def project(
    draws: Parameters,
    first_state_sd_bp: float,
    panel: xr.Dataset,
    populations: xr.Dataset,
    last_year: int,
    rng: np.random.Generator,
) -> Projection:
    """The trend z'α of (2.5) and the yields of (3.11) through ``last_year``.

    The band of ``trend`` holds the doubt about α alone. That of ``yields`` adds the other
    parameters and all future shocks. ``effect`` is the trend less that of the baseline.
    """
    maturities, basis = panel["maturity"].to_numpy().tolist(), basis_of(panel)
    quarters, names = future(panel, last_year), populations.indexes["projection"]
    shares = quarterly_shares(populations["people"], future(panel, last_year, max(maturities)))
    seen, ahead = panel["shares"].isel(ahead=0).to_numpy(), shares[:, : len(quarters)]

    def regressors(distributions: np.ndarray) -> np.ndarray:
        return curve.regressors(distributions, draws, basis)

    def trend_of(distributions: np.ndarray) -> np.ndarray:
        return np.moveaxis(regressors(distributions) @ draws.impact, -1, 0) / ONE_PERCENT

    trend = trend_of(ahead)  # (draw, projection, quarter)
    effect = trend - trend[:, [names.get_loc("baseline")]]
    cycle = curve.cycles(draws, panel, first_state_sd_bp, len(quarters), rng)
    paths = dict(zip(names, regressors(shares), strict=True))
    yields = {
        name: cycle + curve.trend_curves(draws, paths[name], maturities, len(quarters))
        for name in OFFICIAL
    }
    first = populations["published"].to_numpy()
    level = np.median(trend_of(first / first.sum(axis=1, keepdims=True)), axis=0)
    bands = xr.Dataset(
        {
            "observed": (("past", "maturity"), panel["yields"].to_numpy()),
            "past_trend": (("bound", "past"), band(trend_of(seen), LEVEL)),
            "trend": (("bound", *PATHS), band(trend, LEVEL)),
            "effect": (("bound", *PATHS), band(effect, LEVEL)),
            "yields": (
                ("bound", "official", "quarter", "maturity"),
                np.stack([band(curves, LEVEL) for curves in yields.values()], axis=1),
            ),
            "level_gap": ("projection", level - level[names.get_loc("ssa")]),
            "groups_outside": (PATHS, novelty.groups_outside(seen, ahead)),
            "distance": (PATHS, novelty.distance(regressors(seen), regressors(ahead))),
            "past_groups": (("past", "group"), 100 * novelty.group_shares(seen)),
            "groups": ((*PATHS, "group"), 100 * novelty.group_shares(ahead)),
            "scenario": populations["scenario"],
        },
        coords={
            "bound": BOUNDS,
            "official": list(OFFICIAL),
            "past": panel["quarter"].to_numpy(),
            "quarter": quarters.to_timestamp(),
            "maturity": maturities,
            "group": np.arange(0, seen.shape[1], novelty.GROUP_YEARS),
        },
        attrs={"kappa": len(draws.impact), "start_year": populations.attrs["start_year"]},
    )
    every = xr.Dataset(
        {
            "trend": (("draw", *PATHS), trend),
            "effect": (("draw", *PATHS), effect),
            "yields": (("draw", "quarter", "maturity"), yields["ssa"]),
            "scenario": populations["scenario"],
        },
        coords={"quarter": bands["quarter"], "maturity": maturities},
    )
    return Projection(bands, every.sel(quarter=julys(panel, last_year).to_timestamp()))
