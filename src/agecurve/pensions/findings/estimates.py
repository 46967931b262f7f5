"""The numbers and statements that the paper reports of its estimates, by id."""

from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from statsmodels.tsa.stattools import acf, pacf

from agecurve.pensions.scenarios.model import SHOCKS, Estimates, Model
from agecurve.pensions.submodels.dynamics import draw_parameters, estimates, stationary_variance

Numbers = dict[str, Any]  # scalars of any kind, and truth values

DEMOGRAPHY = ["group_mortality", "country_mortality", "fertility", "migration"]
TERMS = ["term_1", "term_2"]


def estimate_numbers(model: Model, band: float = 1.96) -> dict[str, float]:
    """The parameters of equations (1) to (17), and the paper's statements about them, by id.

    Each number is in the unit that the paper prints. A statement is 1 if it holds, and else 0.

    Args:
        model: Its fits must have been through `diagnostics.with_diagnostics`.
        band: An autocorrelation on T years is significant beyond band / √T.
    """
    fits = model.estimates
    numbers = _mortality(fits.group_mortality, fits.country_mortality, model.amplification)
    numbers |= _fertility(fits.fertility) | _migration(fits.migration)
    numbers |= _productivity(fits.productivity, model.country) | _wages(fits.wages)
    numbers |= _correlograms(fits, band) | correlation_numbers(model)
    return {name: float(value) for name, value in numbers.items()}


def _correlograms(fits: Estimates, band: float) -> Numbers:
    """The Box-Jenkins arguments for each process, on five lags."""

    def significant(fit: xr.Dataset) -> list[int]:
        partial = fit["pacf"].to_series().loc[:5]
        return partial.index[partial.abs() > band / np.sqrt(fit.sizes["year"])].tolist()

    def white_changes(fit: xr.Dataset) -> bool:
        changes = np.diff(fit["factor"])
        correlogram = [acf(changes, nlags=5)[1:], pacf(changes, nlags=5, method="ldb")[1:]]
        return bool(np.abs(correlogram).max() <= band / np.sqrt(len(changes)))

    mortality = (fits.group_mortality, fits.country_mortality)
    return {
        "mortality_pacfs_cut_off": all(significant(fit) == [1] for fit in mortality),
        "mortality_changes_white_noise": all(map(white_changes, mortality)),
        "fertility_pacf_has_two_lags": significant(fits.fertility) == [1, 2],
        "migration_pacf_cuts_off": significant(fits.migration) == [1],
        "productivity_pacf_cuts_off": significant(fits.productivity) == [1],
    }


def _peak(fit: xr.Dataset, name: str) -> int:
    return int(fit[name].to_series().idxmax())


def _one_order(first: Any, second: Any) -> bool:
    """Whether two sizes are within half a power of ten of each other."""
    return bool(abs(np.log10(first / second)) < 0.5)


def _mortality(group: xr.Dataset, country: xr.Dataset, amplification: float) -> Numbers:
    common, own = estimates(group), estimates(country)
    residual_sd = group["residual_sd"].to_series()
    numbers = {
        "mortality_share": group["share"][0],
        "mortality_drift": common.drift,
        "mortality_volatility": common.volatility,
        "mortality_factor_rises": (group["factor"].diff("year") > 0).sum(),
        "country_mortality_rho": own.persistence,
        "country_mortality_volatility": own.volatility,
        "country_mortality_less_volatile": own.volatility < common.volatility,
        "mortality_gains_largest_for_children": _peak(group, "loading") < 15,
        "mortality_fits_old_ages_best": residual_sd.loc[65:].mean() < residual_sd.loc[:64].mean(),
    }
    drawn = draw_parameters(group, np.random.default_rng(0).standard_normal((1000, 2)))
    narrowing = drawn.drift < -float(group["loading"].max()) * drawn.volatility**2
    numbers["mortality_drift_outweighs_variance"] = np.mean(narrowing) > 0.9
    if amplification:
        numbers["amplification_starts_after"] = -1 / (common.drift * amplification)
    return numbers


def _fertility(fit: xr.Dataset) -> Numbers:
    process = estimates(fit)
    rho, theta = process.persistence, process.moving_average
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
    }
    if "USA" in fit["country"]:
        numbers["productivity_us_loading"] = fit["loading"].sel(country="USA")
        numbers["productivity_us_most_idiosyncratic"] = fit["loading"].idxmin() == "USA"
    return numbers


def _wages(fit: xr.Dataset) -> Numbers:
    own, common = fit.sel(regressor="own"), fit.sel(regressor="common")
    numbers = {
        "wage_on_dutch_productivity": own["coefficient"],
        "wage_on_common_productivity": common["coefficient"],
        "wage_t_dutch_productivity": own["t_statistic"],
        "wage_t_common_productivity": common["t_statistic"],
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


def correlation_numbers(model: Model) -> dict[str, float]:
    """Table 3's correlations of the model's shocks, and what sections 5 and 7 say of them.

    A correlation r on n common years has the t-statistic |r| √((n - 2) / (1 - r²)).
    """
    table = pd.DataFrame(model.correlation, SHOCKS, SHOCKS)
    pairs = pd.Series({pair: table.at[pair] for pair in combinations(SHOCKS, 2)})
    unadjusted = model.empirical_correlation.copy()
    unadjusted.loc[TERMS, TERMS] = table.loc[TERMS, TERMS]
    fits = model.estimates._asdict() | dict.fromkeys(TERMS, model.estimates.term_factors)
    years = {shock: set(fits[shock]["shock_year"].to_numpy()) for shock in SHOCKS}
    overlap = np.array([max(len(years[a] & years[b]), 2) for a, b in pairs.index])
    t_statistics = pairs.abs() * np.sqrt((overlap - 2) / (1 - pairs**2))
    across = table.loc[DEMOGRAPHY, TERMS].abs().to_numpy().mean()
    numbers = {f"correlation_{a}_{b}": value for (a, b), value in pairs.items()} | {
        "correlations_mostly_low": (pairs.abs() < 0.3).mean() > 0.75,
        "demography_market_correlation": across,
        "correlations_indefinite_before_adjustment": np.linalg.eigvalsh(unadjusted).min() <= 0,
        "migration_productivity_most_significant": t_statistics.idxmax()
        == ("migration", "productivity"),
    }
    return {name: float(value) for name, value in numbers.items()}
