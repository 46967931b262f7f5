"""The demographic trend and the yield curve under each population."""

import numpy as np
import xarray as xr

from agecurve.outlook import curve, novelty
from agecurve.outlook.populations import OFFICIAL, future, quarterly_shares
from agecurve.outlook.regressions import LEVEL
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling.draws import band, with_mcse

BANDED = ("bound", "projection", "quarter")


def project(
    draws: Parameters,
    first_state_sd_bp: float,
    panel: xr.Dataset,
    populations: xr.Dataset,
    last_year: int,
    rng: np.random.Generator,
) -> tuple[xr.Dataset, dict[str, float]]:
    """Medians and 90% bands, in percent a year, and their numbers for 1 July of 2040 and the end.

    The band of ``trend`` holds the doubt about α alone. That of ``yields`` adds the other
    parameters and all future shocks. ``effect`` is the trend less that of the baseline.
    """
    maturities = panel["maturity"].to_numpy().tolist()
    quarters, names = future(panel, last_year), populations["projection"].to_numpy().tolist()
    shares = quarterly_shares(populations["people"], future(panel, last_year, max(maturities)))
    seen, ahead = panel["shares"].to_numpy()[:, 0], shares[:, : len(quarters)]

    def trend_of(distributions: np.ndarray) -> np.ndarray:
        return (
            np.moveaxis(curve.regressors(distributions, draws) @ draws.impact, -1, 0) / ONE_PERCENT
        )

    trend = trend_of(ahead)  # (draw, projection, quarter)
    effect = trend - trend[:, [names.index("baseline")]]
    cycle = curve.cycles(draws, panel, first_state_sd_bp, len(quarters), rng)
    yields = {
        name: cycle
        + curve.trend_curves(draws, shares[names.index(name)], maturities, len(quarters))
        for name in OFFICIAL
    }
    first = populations["published"].to_numpy()
    level = np.median(trend_of(first / first.sum(axis=1, keepdims=True)), axis=0)
    result = xr.Dataset(
        {
            "observed": (("past", "maturity"), panel["yields"].to_numpy()),
            "past_trend": (("bound", "past"), band(trend_of(seen), LEVEL)),
            "trend": (BANDED, band(trend, LEVEL)),
            "effect": (BANDED, band(effect, LEVEL)),
            "yields": (
                ("bound", "official", "quarter", "maturity"),
                np.stack([band(paths, LEVEL) for paths in yields.values()], axis=1),
            ),
            "level_gap": ("projection", level - level[names.index("ssa")]),
            "groups_outside": (BANDED[1:], novelty.groups_outside(seen, ahead)),
            "distance": (
                BANDED[1:],
                novelty.distance(curve.regressors(seen, draws), curve.regressors(ahead, draws)),
            ),
            "past_groups": (("past", "group"), 100 * novelty.group_shares(seen)),
            "groups": ((*BANDED[1:], "group"), 100 * novelty.group_shares(ahead)),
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

    def numbers(rows: slice) -> dict[str, float]:
        series = {"trend": trend[rows, names.index("ssa")]}
        series |= {f"trend_{name}": trend[rows, names.index(name)] for name in ("census", "un")}
        series |= {f"yield_{maturities[i]}q": yields["ssa"][rows, :, i] for i in (0, -1)}
        for place in np.flatnonzero(populations["scenario"]):
            series[f"effect_{names[place]}"] = effect[rows, place]
        return {
            f"{name}_{year}{ending}": value
            for name, paths in series.items()
            for year in {2040, last_year} & set(quarters[quarters.quarter == 3].year)
            for ending, value in zip(
                ("_low", "", "_high"),
                band(paths[:, quarters.get_loc(f"{year}Q3")], LEVEL),
                strict=True,
            )
        }

    return result, with_mcse(numbers, len(trend))
