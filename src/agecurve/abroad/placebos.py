"""The in-sample fit of a rate on its country's ages, beside fits that demography cannot explain."""

from collections.abc import Callable

import numpy as np
import xarray as xr

from agecurve.common.samples import MIN_YEARS
from agecurve.errors import InputError

Design = Callable[[np.ndarray], np.ndarray]  # age distributions (..., age) to z (..., regressor)


def fitted(outcome: np.ndarray, design: np.ndarray) -> np.ndarray:
    """The least-squares fit X (X'X)⁻¹ X'y, in the unit of y, for many regressions at once.

    Args:
        outcome: y, by (..., year).
        design: X, by (..., year, regressor).
    """
    basis = np.linalg.qr(design).Q
    return (basis @ (basis.mT @ outcome[..., None]))[..., 0]


def r_squared(outcome: np.ndarray, design: np.ndarray) -> np.ndarray:
    """R² = 1 - var(y - fit) / var(y) of `fitted`, for designs that span a constant."""
    return 1 - (outcome - fitted(outcome, design)).var(axis=-1) / outcome.var(axis=-1)


def persistent(shape: tuple[int, ...], persistence: float, rng: np.random.Generator) -> np.ndarray:
    """Independent series x[t] = ρ x[t-1] + e[t], with standard normal e.

    Args:
        shape: Of the result, with years on the last axis.
        persistence: ρ. 1 gives random walks; below 1, a series starts in its stationary law.
        rng: Draws e.
    """
    series = rng.standard_normal(shape)
    if persistence < 1:
        series[..., 0] /= np.sqrt(1 - persistence**2)
    for year in range(1, shape[-1]):
        series[..., year] += persistence * series[..., year - 1]
    return series


def placebos(
    rate: xr.DataArray,
    shares: xr.DataArray,
    design: Design,
    *,
    degree: int | None,
    persistence: float,
    draws: int,
    rng: np.random.Generator,
) -> xr.Dataset:
    """R² of the yields paper's r[t] = z[t]'α + error (2.5) for one country, and of four placebos.

    | Variable | Regresses | On |
    |---|---|---|
    | `own` | the rate | its country's ages |
    | `others` | the rate | each other country's ages |
    | `polynomial` | the rate | a polynomial in time |
    | `walks_as_regressors` | the rate | a constant and unrelated series, as many terms as z has |
    | `walks_as_outcome` | an unrelated series | the country's ages |

    Args:
        rate: r by year, in percent a year, with its `country` as a coordinate.
        shares: Age distributions by (country, year, age).
        design: Gives z from an age distribution.
        degree: Of the polynomial. None gives it as many terms as z has.
        persistence: The yearly autocorrelation of the unrelated series.
        draws: The number of regressions of each of the last two kinds.
        rng: Draws the unrelated series.
    """
    country, years = rate["country"].item(), rate["year"].to_numpy()
    present = rate.notnull().to_numpy()
    outcome, others = rate.to_numpy()[present], shares.drop_sel(country=country)
    own = design(shares.sel(country=country, year=years[present]).to_numpy())
    terms = own.shape[-1]
    degree = degree or terms - 1
    if len(outcome) < max(terms, degree + 1) + 2:
        raise InputError(
            f"The placebos have {len(outcome)} years of rates of {country}, too few for their "
            f"regressions. Set abroad.years to cover {MIN_YEARS} years of the data."
        )
    if not others.sizes["country"]:
        raise InputError("No other country of world_ages has abroad.placebos.min_population.")
    foreign = design(others.sel(year=years[present]).to_numpy())
    time = np.polynomial.legendre.legvander(np.linspace(-1, 1, len(years))[present], degree)
    walks = persistent((draws, terms, len(years)), persistence, rng)[..., present]
    unrelated = np.concatenate([np.ones_like(walks[:, :1]), walks[:, 1:]], axis=1).mT
    fits = xr.Dataset(
        {
            "observed": ("year", outcome),
            "own_fit": ("year", fitted(outcome, own)),
            "polynomial_fit": ("year", fitted(outcome, time)),
            "other_fits": (("country", "year"), fitted(outcome, foreign)),
            "own": r_squared(outcome, own),
            "others": ("country", r_squared(outcome, foreign)),
            "polynomial": r_squared(outcome, time),
            "walks_as_regressors": ("draw", r_squared(outcome, unrelated)),
            "walks_as_outcome": ("draw", r_squared(walks[:, 0], own)),
        },
        coords={"year": years[present], "country": others["country"].to_numpy()},
        attrs={"kappa": terms, "degree": degree, "persistence": persistence},
    )
    return fits.reindex(year=years)
