"""Trend regressors from age distributions: equations (2.2), (2.4) and (4.2)."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from agecurve.common.yield_models import Basis
from agecurve.demography.ages import my_ratio
from agecurve.errors import InputError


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
    """The κ functions of age that the impact function combines: an array (age, κ)."""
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


def panel_regressors(panel: xr.Dataset, model: str, kappa: int) -> np.ndarray:
    """z[t, n] for every yield of a panel from `panel.make_panel`, in that panel's basis."""
    maturities = panel["maturity"].to_numpy().tolist()
    shares = panel["shares"].to_numpy()[:, : max(maturities)]
    return yield_regressors(
        short_rate_regressors(shares, model, kappa, basis_of(panel)), maturities
    )
