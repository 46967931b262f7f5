"""What a fit of the yield curve says about later years, and how far to trust it."""

import warnings
from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from agecurve.api.yields.in_sample import Fit
from agecurve.common.maturities import in_quarters
from agecurve.common.precision import in_float64
from agecurve.common.yield_models import edge_warning
from agecurve.errors import InputError
from agecurve.yields.analysis import projection, variants
from agecurve.yields.analysis.stored import priors_of
from agecurve.yields.forecasts.forecast import FORECAST_DRAWS, Predictive, predictive
from agecurve.yields.model import basis
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import BOUNDS
from agecurve.yields.sampling import draws
from agecurve.yields.sampling.independence import SamplerOptions

if TYPE_CHECKING:
    from arviz import InferenceData


@in_float64
def yield_trend(
    fit: "InferenceData", ahead: int = 0, level: float = 0.95, *, full: bool = False
) -> pd.DataFrame:
    """The short rate's trend: `∫ g(s) f[t](s) ds` of equation (3.1), plus any other regressors'.

    The band holds only the doubt about α. So a projection warns if it extrapolates, if another κ
    leaves its band, or if κ was chosen at an end of its candidates. For that, the model is sampled
    once with each other κ, which takes some seconds.

    Args:
        ahead: Quarters past the sample, on the regressors that are expected at its end.
        full: Return those checks as columns, in place of the warning. `groups_outside` counts the
            ten-year age groups whose share lies outside the sample's range, and a `distance`
            above 1 is extrapolation. `kappa_2`, `kappa_3`, ... are the medians with each κ, and
            `kappa_low` and `kappa_high` their range.

    Returns:
        By quarter, the median (`centre`) and the band of that `level`, in percent a year.

    Example:
        >>> yield_trend(fit, ahead=8, full=True).index[-1]
        Period('2009Q4', 'Q-DEC')
    """
    if not isinstance(ahead, Integral) or ahead < 0:
        raise InputError(f"ahead is a whole number of quarters, 0 or more (got {ahead!r}).")
    own = Fit.of(fit)
    panel = projection.looking_ahead(own.panel, ahead)
    paths = projection.trend_draws(panel, own.model, own.kappa, own.impact)
    trend = pd.DataFrame(draws.band(paths.to_numpy().T, level).T, paths.index, BOUNDS)
    if not (ahead or full):
        return trend
    checked = trend.join(projection.extrapolation(panel, own.model, own.kappa))
    if own.kappa:
        others = projection.trend_by_kappa(panel, own.model, _by_kappa(fit))
        others[own.kappa] = trend["centre"]  # which rests on all draws
        checked = checked.join(_spread(others))
    if full:
        return checked
    _warn(own, checked[-ahead:])
    return trend


@in_float64
def forecast_yields(
    fit: "InferenceData",
    horizons: Sequence[int | str] = (4, 20),
    level: float = 0.9,
    seed: int = 0,
    *,
    full: bool = False,
) -> pd.DataFrame:
    """The yields `h` quarters after the sample: `α'z[T+h,n] + a[n] + b[n]'E X[T+h]` (section 5.4).

    The band takes the regressors as known, and κ as given. A forecast warns if it extrapolates, or
    if κ was chosen at an end of its candidates.

    Args:
        horizons: In quarters, or with a unit, as in `"5y"`.
        full: Add the columns of `yield_trend`, with the mean forecast for each κ, in place of the
            warning.

    Returns:
        By horizon and maturity, both in quarters, the mean (`centre`) and the predictive band of
        that `level`, in percent a year.

    Example:
        >>> forecast_yields(fit, horizons=[4, 20]).shape
        (12, 3)
    """
    steps = _in_quarters(horizons)
    own = Fit.of(fit)
    maturities, first_sd = (
        own.panel.indexes["maturity"].tolist(),
        priors_of(own.tree).first_state_sd_bp,
    )
    panel = projection.looking_ahead(own.panel, max(steps) + max(maturities) - 1)

    def law(kappa: int, parameters: Parameters) -> Predictive:
        path = basis.expected_regressors(panel, own.model, kappa)
        past, sample = (
            basis.yield_regressors(path, maturities),
            draws.thin(parameters, FORECAST_DRAWS),
        )
        future = np.array([basis.yield_regressors(path[-1], maturities, h) for h in steps])
        rates = panel["yields"].to_numpy()
        return predictive(sample, rates, past, maturities, future, steps, first_sd)

    ours = law(own.kappa, draws.from_tree(own.tree))
    low, high = ours.quantiles(draws.tails(level), np.random.default_rng(seed))
    cells = pd.MultiIndex.from_product([steps, maturities], names=["horizon", "maturity"])
    forecast = pd.DataFrame(np.reshape([low, ours.mean.mean(0), high], (3, -1)).T, cells, BOUNDS)
    targets = [quarters_of(panel)[-1] + h for h in cells.get_level_values("horizon")]
    flags = projection.extrapolation(panel, own.model, own.kappa).loc[targets]
    if not full:
        _warn(own, flags.sort_index())
        return forecast
    forecast = forecast.assign(**{name: column.to_numpy() for name, column in flags.items()})
    if not own.kappa:
        return forecast
    others = {
        kappa: np.nan if sample is None else law(kappa, sample).mean.mean(0).ravel()
        for kappa, sample in _by_kappa(fit).items()
    }
    others[own.kappa] = forecast["centre"]
    return forecast.join(_spread(pd.DataFrame(others, cells)))


def _in_quarters(horizons: Sequence[int | str]) -> list[int]:
    try:
        steps = [in_quarters(h) for h in horizons] if np.ndim(horizons) == 1 else []
    except ValueError as error:
        raise InputError(f"Each horizon {error}.") from None
    if not steps or not all(isinstance(h, Integral) for h in steps) or min(steps) < 1:
        raise InputError(
            f"The horizons must be a list, of one quarter or more, such as [4, '5y'] "
            f"(got {horizons!r})."
        )
    return steps


def _by_kappa(fit: "InferenceData") -> dict[int, Parameters | None]:
    """The draws with each κ. The fit keeps them, so that they are sampled once."""
    if "_by_kappa" not in vars(fit):
        own = Fit.of(fit)
        vars(fit)["_by_kappa"] = variants.other_kappas(
            own.panel,
            own.tree,
            own.section.kappa_variants(),
            SamplerOptions(**own.section.sampler.model_dump()),
            own.section.summary_draws,
            int(own.panel.attrs.get("seed", 0)),
        )
    return vars(fit)["_by_kappa"]


def _spread(by_kappa: pd.DataFrame) -> pd.DataFrame:
    ends = pd.DataFrame({"low": by_kappa.min(axis=1), "high": by_kappa.max(axis=1)})
    return ends.join(by_kappa).add_prefix("kappa_")


def _warn(own: Fit, checks: pd.DataFrame) -> None:
    """Of the projected quarters."""
    doubts, last = [], checks.iloc[-1]
    if (outside := (checks["groups_outside"] > 0) | (checks["distance"] > 1 + 1e-9)).any():
        doubts.append(
            f"This projection extrapolates: from {outside.idxmax()} it rests on ages or regressors "
            "outside the range seen in estimation, which its band does not allow for."
        )
    if "kappa_low" in last and (
        last["kappa_low"] < last["low"] or last["high"] < last["kappa_high"]
    ):
        doubts.append(
            f"Over the candidates for κ, the trend of {last.name} runs from "
            f"{last['kappa_low']:z.1f} to {last['kappa_high']:z.1f}%, while the band runs from "
            f"{last['low']:z.1f} to {last['high']:z.1f}%."
        )
    if own.kappa and own.section.kappa is None and "settings" in own.panel.attrs:
        doubts.append(edge_warning(own.kappa, own.section.kappa_candidates))
    if message := " ".join(filter(None, doubts)):
        warnings.warn(f"{message} full=True returns these checks as columns.", stacklevel=4)
