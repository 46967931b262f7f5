"""The study's numbers again: on other substitute data, under other readings, with other seeds.

config/claims/trials/yields.csv says what each label means. The 3-month rate is never replaced,
because Table 4 shows it to be the paper's own. Choices are varied one at a time: some combination
of them would come near almost any number. Only the literal projection is tried on both tables of
ages, since the paper names the Census as its source.
"""

from collections.abc import Callable, Mapping

import pandas as pd
import xarray as xr

from agecurve.common.trials import other_seeds, point, spread
from agecurve.yields.analysis import other_data
from agecurve.yields.findings import parameters
from agecurve.yields.findings.bands import Numbers

# The numbers that each kind of trial can bear on, by the start of their ids.
OF_THE_TREND = ("impact_", "generation_", "trend_spread_", "trend_mean_spread")
OF_THE_AGES = (*OF_THE_TREND, "my_slope_", "single_impact_")
OF_THE_CURVE = (
    *(*OF_THE_TREND, "decay", "level_drift", "noise_bp", "curvature_peak"),
    *("intercept_", "transition_", "covariance_", "residual_", "cycle_mean_"),
)
OF_THE_BANDS = ("impact_", "single_impact_")
NEAR_ZERO = ("residual_mean_", "residual_median_", "cycle_mean_")

OTHER_LAGS = (2, 8, 12)  # half a year to three years
OTHER_WINDOWS = (1, 10)  # the paper says "a few years"


def _only(starts: tuple[str, ...], numbers: Mapping[str, float]) -> Numbers:
    """These numbers and their Monte Carlo errors, without the ends of their intervals."""
    chosen = (id for id in numbers if id.startswith(starts))
    return {
        id: numbers[id] for id in chosen if not id.removesuffix("_mcse").endswith(("_low", "_high"))
    }


def reading_trials(
    ours: Numbers,
    gibbs: xr.DataTree,
    traditional: Numbers,
    single_with_lags: Callable[[int], Numbers],
) -> Numbers:
    """Those that need no new posterior. `traditional` are `parameters.two_step_estimates`."""
    by_lags = (_only(OF_THE_BANDS, single_with_lags(lags)) for lags in OTHER_LAGS)
    return (
        other_seeds("other_seed", _only(("inefficiency_", *NEAR_ZERO), ours))
        | point("older_rhat", parameters.converges_by_the_older_rule(gibbs))
        | point("two_steps", parameters.against_rival(ours, traditional))
        | spread("lags", by_lags)
    )


def curve_trials(
    panel: xr.Dataset, curves: pd.DataFrame, estimate: Callable[[xr.Dataset], Numbers]
) -> Numbers:
    """Each other curve as a whole, and the mixes of them with ours."""
    others = other_data.with_each_curve(panel, curves)
    mixes = other_data.mixed_curves(panel, *others.values())
    numbers = spread("mixed_curves", (_only(OF_THE_CURVE, estimate(mix)) for mix in mixes))
    for source, other in others.items():
        numbers |= point(source, _only(OF_THE_CURVE, estimate(other)))
    return numbers


def age_trials(
    panel: xr.Dataset,
    census: pd.DataFrame,
    window: int,
    estimate: Callable[[xr.Dataset], Numbers],
) -> Numbers:
    """The Census's ages, and ours with each choice that the paper leaves open made another way."""
    ours = panel["population"].to_pandas()
    panels = {
        "census_ages": other_data.with_ages(panel, census, window),
        "interpolated_ages": other_data.with_interpolated_ages(panel, ours, window),
        "count_in_q1": other_data.with_ages(panel, ours, window, count_quarter=1),
        "count_in_q4": other_data.with_ages(panel, ours, window, count_quarter=4),
    }
    windows = (other_data.with_ages(panel, ours, years) for years in OTHER_WINDOWS)
    numbers = spread("survival_window", (_only(OF_THE_TREND, estimate(one)) for one in windows))
    for label, other in panels.items():
        numbers |= point(label, _only(OF_THE_AGES, estimate(other)))
    literal = (other_data.with_literal_projection(panel, ages, window) for ages in (ours, census))
    found = [_only((*OF_THE_TREND, "trend_mean_"), estimate(other)) for other in literal]
    return numbers | point("literal_projection", found[0]) | spread("literal_sources", found)
