"""Trend regressors from age distributions: equations (2.2), (2.4) and (4.2)."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from agecurve.common.yield_models import Basis
from agecurve.demography.ages import my_ratio
from agecurve.errors import InputError

COLLINEAR = 1e-9  # share of a regressor's norm below which it adds nothing to the others


def fourier_basis(ages: int, kappa: int) -> np.ndarray:
    """Ψ of (2.2) at the middle of each single age: an array (age, κ).

    The terms are 1, s, s², cos s, sin s, cos 2s, ..., with age scaled to s in [0, 1].
    """
    s = (np.arange(ages) + 0.5) / ages
    waves = [wave(j * s) for j in range(1, kappa // 2 + 1) for wave in (np.cos, np.sin)]
    return np.column_stack([np.ones(ages), s, s**2, *waves])[:, :kappa]


def spline_basis(ages: int, kappa: int) -> np.ndarray:
    """κ B-splines on evenly spaced knots, as Remark 1 suggests: an array (age, κ).

    They are cubic from κ = 4 on. Below that they span the same line or parabola as (2.2).
    """
    from scipy.interpolate import BSpline  # here, as most jobs never need it

    degree = min(3, kappa - 1)
    knots = np.pad(np.linspace(0, 1, kappa - degree + 1), degree, mode="edge")
    return BSpline.design_matrix((np.arange(ages) + 0.5) / ages, knots, degree).toarray()


def age_basis(ages: int, kappa: int, basis: Basis = "fourier") -> np.ndarray:
    """Ψ of (2.2), which the impact function g(s) = α'Ψ(s) combines: an array (age, κ).

    `ages` counts the single ages from 0, and `kappa` the terms.
    """
    return {"fourier": fourier_basis, "spline": spline_basis}[basis](ages, kappa)


def basis_of(panel: xr.Dataset) -> Basis:
    """The basis that a panel names in its attribute `basis`, or else the paper's."""
    return panel.attrs.get("basis", "fourier")


def short_rate_regressors(
    shares: np.ndarray, model: str, kappa: int = 5, basis: Basis = "fourier"
) -> np.ndarray:
    """z of (2.5) from age distributions (..., age): an array (..., regressor).

    F-AFNS has κ terms of the basis, MY-AFNS a constant and the MY ratio, and AFNS none.
    """
    if model == "F-AFNS":
        return shares @ age_basis(shares.shape[-1], kappa, basis)
    if model == "MY-AFNS":
        ratio = my_ratio(shares)
        return np.stack([np.ones_like(ratio), ratio], axis=-1)
    if model == "AFNS":
        return shares[..., :0]
    raise InputError(f"Unknown model {model!r}: choose F-AFNS, MY-AFNS or AFNS.")


def yield_regressors(path: np.ndarray, maturities: Sequence[int], ahead: int = 0) -> np.ndarray:
    """z[t + ahead, n] of (4.2): the short-rate regressors averaged over the life of each bond.

    `path` is (..., h, regressor), as expected for h = 0, 1, ... quarters on. The result is
    (..., maturity, regressor).
    """
    needed = ahead + max(maturities)
    if path.shape[-2] < needed:
        raise InputError(f"The age distributions cover {path.shape[-2]} of {needed} quarters.")
    return np.stack([path[..., ahead : ahead + n, :].mean(axis=-2) for n in maturities], axis=-2)


def slow_terms(model: str) -> list[str]:
    """The regressors that follow the ages' in a model such as `F-AFNS+inflation`."""
    return model.split("+")[1:]


def expected_regressors(panel: xr.Dataset, model: str, kappa: int) -> np.ndarray:
    """E_t[z[t+h]] for a panel from `panel.make_panel`: an array (quarter, h, regressor).

    The model is one of `short_rate_regressors`, then any of the panel's `slow` terms, each after a
    plus. With such terms AFNS gains a constant, which the other two have already.
    """
    ages, terms = model.split("+")[0], slow_terms(model)
    path = short_rate_regressors(panel["shares"].to_numpy(), ages, kappa, basis_of(panel))
    if not terms:
        return path
    slow = panel["slow"].sel(term=terms).to_numpy()
    if ages == "AFNS":
        path = np.ones_like(slow[..., :1])
    path = np.concatenate([path, slow], axis=-1)
    _check_terms(path, terms, panel)
    return path


def _check_terms(path: np.ndarray, terms: list[str], panel: xr.Dataset) -> None:
    """Refuse a term that does not span the sample, or that the regressors before it explain."""
    quarters = panel.indexes["quarter"].to_period("Q")
    sample = path[quarters <= panel.attrs.get("sample_end", quarters[-1])]
    for column, term in enumerate(terms, start=path.shape[-1] - len(terms)):
        values, before = sample[..., column], sample[:, 0, :column]
        if (unknown := np.flatnonzero(np.isnan(values).any(axis=1))).size:
            foreseen = panel["expected"].sel(term=term) == "foreseen"
            reach = f" for {len(values[0]) - 1} quarters ahead" if foreseen else ""
            raise InputError(
                f"The regressor {term} is not known{reach} in {len(unknown)} quarters of the "
                f"sample, from {quarters[unknown[0]]} to {quarters[unknown[-1]]}. "
                "Give a longer series, or a shorter yields.sample."
            )
        now, space = values[:, 0], np.linalg.qr(before)[0]
        if np.linalg.norm(now - space @ (now @ space)) <= COLLINEAR * np.linalg.norm(now):
            raise InputError(
                f"The regressor {term} is constant, or a combination of the others, from "
                f"{quarters[0]} to {quarters[len(sample) - 1]}, so its effect is unknown."
            )


def panel_regressors(panel: xr.Dataset, model: str, kappa: int) -> np.ndarray:
    """z[t, n] of (4.2) for every yield of a panel: an array (quarter, maturity, regressor).

    z[t, n] = (1/n) Σ_{h<n} E_t[z[t+h]], with n in quarters and the `expected_regressors` of the
    `model`. `kappa` counts the age terms of F-AFNS. These have no unit; a slow term keeps its own.
    """
    maturities = panel["maturity"].to_numpy().tolist()
    lives = panel.isel(ahead=slice(max(maturities)))
    return yield_regressors(expected_regressors(lives, model, kappa), maturities)
