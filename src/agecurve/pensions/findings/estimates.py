"""The numbers and statements that the paper reports of its estimates, by id."""

from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from statsmodels.stats.diagnostic import acorr_ljungbox

from agecurve.pensions.scenarios.model import SHOCKS, Model
from agecurve.pensions.submodels.dynamics import draw_parameters, estimates, stationary_variance

Numbers = dict[str, Any]  # scalars of any kind, and truth values


def estimate_numbers(model: Model) -> dict[str, float]:
    """Needs fits that have been through `diagnostics.with_diagnostics`."""
    fits = model.estimates
    numbers = _mortality(fits.group_mortality, fits.country_mortality, model.amplification)
    numbers |= _fertility(fits.fertility) | _migration(fits.migration)
    numbers |= _productivity(fits.productivity, model.country) | _wages(fits.wages)
    return {name: float(value) for name, value in (numbers | _correlations(model)).items()}


def _significant_lags(fit: xr.Dataset) -> list[int]:
    """Which of the first five partial autocorrelations lie outside the 95% band."""
    pacf = fit["pacf"].to_series().iloc[:5]
    return pacf.index[pacf.abs() > 1.96 / np.sqrt(fit.sizes["year"])].tolist()


def _white_noise(series: pd.Series) -> bool:
    """Whether a Ljung-Box test on five lags accepts at 5%."""
    return bool(acorr_ljungbox(series.dropna(), lags=[5])["lb_pvalue"].iloc[0] > 0.05)


def _peak(fit: xr.Dataset, name: str) -> int:
    return int(fit[name].to_series().idxmax())


def _one_order(first: Any, second: Any) -> bool:
    """Whether two sizes are within half a power of ten of each other."""
    return bool(abs(np.log10(first / second)) < 0.5)


def _mortality(group: xr.Dataset, country: xr.Dataset, amplification: float) -> Numbers:
    common, own = estimates(group), estimates(country)
    changes = [fit["factor"].to_series().diff() for fit in (group, country)]
    residual_sd = group["residual_sd"].to_series()
    numbers = {
        "mortality_share": group["share"][0],
        "mortality_drift": common.drift,
        "mortality_volatility": common.volatility,
        "mortality_factor_rises": (changes[0] > 0).sum(),
        "country_mortality_rho": own.persistence,
        "country_mortality_volatility": own.volatility,
        "country_mortality_less_volatile": own.volatility < common.volatility,
        "mortality_gains_largest_for_children": _peak(group, "loading") < 15,
        "mortality_fits_old_ages_best": residual_sd.loc[65:].mean() < residual_sd.loc[:64].mean(),
        "mortality_pacfs_cut_off": _significant_lags(group) == _significant_lags(country) == [1],
        "mortality_changes_white_noise": all(map(_white_noise, changes)),
    }
    drawn = draw_parameters(group, np.random.default_rng(0).standard_normal((1000, 2)))
    narrowing = drawn.drift < -float(group["loading"].max()) * drawn.volatility**2
    numbers["mortality_drift_outweighs_variance"] = np.mean(narrowing) > 0.9
    if amplification:
        numbers["amplification_starts_after"] = -1 / (common.drift * amplification)
    return numbers


def _fertility(fit: xr.Dataset) -> Numbers:
    process = estimates(fit)
    _, _, rho, theta = process
    loading, residual_sd = fit["loading"].to_numpy(), fit["residual_sd"].to_numpy()
    from_factor = stationary_variance(process) * (loading @ loading)
    share = from_factor / (from_factor + residual_sd @ residual_sd)
    return {
        "fertility_rho": rho,
        "fertility_theta": theta,
        "fertility_volatility": process.volatility,
        "fertility_factor_share": share,
        "fertility_peak_age": _peak(fit, "intercept"),
        "fertility_rho_close_to_one": rho > 0.9,
        "fertility_loading_peaks_in_early_twenties": 20 <= _peak(fit, "loading") <= 24,
        "fertility_fits_late_twenties": 26
        <= fit["residual_sd"].to_series().loc[22:35].idxmin()
        <= 29,
        "fertility_pacf_has_two_lags": _significant_lags(fit) == [1, 2],
        "fertility_volatility_above_residuals": process.volatility > residual_sd.max(),
        "fertility_factor_explains_under_half": share < 0.5,
    }


def _migration(fit: xr.Dataset) -> Numbers:
    peaks = [_peak(fit, name) for name in ("intercept", "loading", "residual_sd")]
    return {
        "migration_mean": fit["intercept"].sum() / 1000,
        "migration_first_share": 100 * fit["share"][0],
        "migration_second_share": 100 * fit["share"][1],
        "migration_rho": estimates(fit).persistence,
        "migration_volatility": estimates(fit).volatility / 1000,
        "migration_pacf_cuts_off": _significant_lags(fit) == [1],
        "migration_shocks_of_one_order": _one_order(
            fit["residual_sd"].mean(), fit["loading"].mean() * estimates(fit).volatility
        ),
        "migration_peaks_between_10_and_30": all(10 <= age <= 30 for age in peaks),
    }


def _productivity(fit: xr.Dataset, country: str) -> Numbers:
    own = fit.sel(country=country)
    variance, unexplained = own["observed"].var(ddof=1), own["residual_sd"] ** 2
    numbers = {
        "productivity_rho": estimates(fit).persistence,
        "productivity_volatility": estimates(fit).volatility,
        "productivity_variance": variance,
        "productivity_residual_variance": unexplained,
        "productivity_factor_variance": own["loading"] ** 2 * stationary_variance(estimates(fit)),
        "productivity_mostly_common": unexplained < variance / 2,
        "productivity_shocks_of_one_order": _one_order(
            own["residual_sd"], estimates(fit).volatility
        ),
        "productivity_pacf_cuts_off": _significant_lags(fit) == [1],
    }
    if "USA" in fit["country"]:
        numbers["productivity_us_loading"] = fit["loading"].sel(country="USA")
        numbers["productivity_us_most_idiosyncratic"] = fit["loading"].idxmin() == "USA"
    return numbers


def _wages(fit: xr.Dataset) -> Numbers:
    numbers = {
        "wage_on_dutch_productivity": fit["coefficient"][0],
        "wage_on_common_productivity": fit["coefficient"][1],
        "wage_t_dutch_productivity": fit["t_statistic"][0],
        "wage_t_common_productivity": fit["t_statistic"][1],
        "wage_residual_sd": fit["residual_sd"],
        "wage_adjusted_r2": fit["adjusted_r2"],
        "wage_regressor_correlation": fit["regressor_correlation"],
        "wage_variance_inflation": 1 / (1 - fit["regressor_correlation"] ** 2),
        "wage_lag_insignificant": abs(fit["lagged_wage_t"]) < 1.96,
        "wage_common_alone_positive_and_insignificant": 0 < fit["common_alone_t"] < 1.96,
        "wage_residuals_white_noise": fit["ljung_box_p"] > 0.05,
    }
    search = pd.DataFrame(fit["search"].to_pandas())
    if len(search):
        first = search["residual_sd"].idxmin()
        found = search.loc[first, ["own_first", "common_first", "own_last", "common_last"]]
        used = [*fit["first_lag"].to_numpy(), *fit["last_lag"].to_numpy()]
        numbers["wage_search_picks_start"] = first == int(fit["shock_year"][0])
        numbers["wage_search_picks_lags"] = found.tolist() == used
    return numbers


def _correlations(model: Model) -> Numbers:
    pairs = {
        f"correlation_{SHOCKS[i]}_{SHOCKS[j]}": model.correlation[i, j]
        for i, j in combinations(range(len(SHOCKS)), 2)
    }
    unadjusted = model.empirical_correlation.to_numpy(copy=True)
    unadjusted[-2:, -2:] = model.correlation[-2:, -2:]
    years = [set(fit["shock_year"].to_numpy()) for fit in (*model.estimates, model.estimates[-1])]
    overlap = np.array([[max(len(a & b), 2) for a in years] for b in years])
    upper = np.triu(model.correlation, 1)
    t_statistics = abs(upper) * np.sqrt((overlap - 2) / (1 - upper**2))
    leading = {SHOCKS[i] for i in np.unravel_index(t_statistics.argmax(), upper.shape)}
    return pairs | {
        "correlations_mostly_low": np.mean(np.abs(list(pairs.values())) < 0.3) > 0.5,
        "correlations_indefinite_before_adjustment": np.linalg.eigvalsh(unadjusted)[0] <= 0,
        "migration_productivity_most_significant": leading == {"migration", "productivity"},
    }
