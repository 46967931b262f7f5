"""What a fit of the yield curve says about its sample."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.precision import in_float64
from agecurve.config.yields import Yields
from agecurve.errors import InputError
from agecurve.yields.analysis.decomposition import Parts, decompose_stored
from agecurve.yields.analysis.trend import impact_function
from agecurve.yields.model import basis
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.regression import criteria_by_kappa
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling import draws
from agecurve.yields.sampling.posterior import FACTORS

if TYPE_CHECKING:
    from arviz import InferenceData


class Fit(NamedTuple):
    """The contents of what `fit_yields` returns. Those of an earlier release lack its settings."""

    tree: xr.DataTree
    panel: xr.Dataset
    model: str
    kappa: int
    section: Yields

    @classmethod
    def of(cls, fit: "InferenceData") -> "Fit":
        if not all(hasattr(fit, group) for group in ("posterior", "diagnostics", "constant_data")):
            raise InputError(f"fit is a {type(fit).__name__}. Get one from fit_yields.")
        tree = xr.DataTree.from_dict({name: fit[name] for name in ("posterior", "diagnostics")})
        panel, used = fit["constant_data"], tree["posterior"].attrs
        section = Yields.model_validate_json(panel.attrs.get("settings", "{}"))
        return cls(tree, panel, used["model"], int(used["kappa"]), section)

    @property
    def impact(self) -> np.ndarray:
        """Draws of α (regressor, draw)."""
        return np.asarray(draws.from_tree(self.tree).impact)

    def with_ages(self, what: str) -> "Fit":
        if not self.kappa:
            raise InputError(f"Only F-AFNS has {what}, and this is a fit of {self.model}.")
        return self

    def parts(self, seed: int) -> Parts:
        rng = np.random.default_rng(seed)
        return decompose_stored(self.tree, self.panel, self.section.summary_draws, rng)

    def banded(self, paths: np.ndarray, columns: pd.Index, level: float) -> pd.DataFrame:
        """Draws (draw, quarter, column) as a band with a row for each quarter and column."""
        rows = pd.MultiIndex.from_product([quarters_of(self.panel), columns])
        return pd.DataFrame(draws.band(paths, level).reshape(3, -1).T, rows, BOUNDS)


@in_float64
def impact_curve(fit: "InferenceData", level: float = 0.95) -> pd.DataFrame:
    """The impact function `g(s) = α'Ψ(s)` of equation (2.6), from a fit of F-AFNS.

    Returns:
        By age, the median (`centre`) and the band of that `level`, in percent a year: the short
        rate's trend if everyone had that age, and any other regressor were zero.

    Example:
        >>> list(impact_curve(fit))
        ['low', 'centre', 'high']
    """
    own = Fit.of(fit).with_ages("an impact function")
    ages = own.panel.indexes["age"]
    function = impact_function(own.impact[: own.kappa], len(ages), basis.basis_of(own.panel))
    return pd.DataFrame(draws.band(function, level).T, ages, BOUNDS)


@in_float64
def trend_coefficients(fit: "InferenceData", level: float = 0.95) -> pd.DataFrame:
    """The α of each regressor that `trend` added to a fit.

    The default prior on α treats all yields as independent, so this band is much too narrow for a
    test. Fit with `priors={"impact": "newey_west"}` for one that allows for their persistence.

    Returns:
        By regressor, the median (`centre`) and the band of that `level`, in percentage points of
        the short rate for one unit of the regressor.

    Example:
        >>> list(trend_coefficients(fit_yields(trend="inflation", model="AFNS")).index)
        ['inflation']
    """
    own = Fit.of(fit)
    if not (terms := basis.slow_terms(own.model)):
        raise InputError("This fit has no regressors but ages. Give fit_yields a trend.")
    slopes = own.impact[-len(terms) :].T / ONE_PERCENT
    return pd.DataFrame(draws.band(slopes, level).T, pd.Index(terms, name="regressor"), BOUNDS)


@in_float64
def kappa_criteria(fit: "InferenceData") -> pd.DataFrame:
    """The cross-validation of κ, the number of terms in the impact function (section 4.1).

    Returns:
        By κ, the losses `hcv`, `mhcv` and `mhcv_corrected` of `yields/table_kappa`, in percent a
        year. `used` marks the fit's κ: the least loss by `criterion`, unless you set `kappa`.

    Example:
        >>> int(kappa_criteria(fit)["used"].idxmax())
        5
    """
    own = Fit.of(fit).with_ages("a κ")
    criteria = criteria_by_kappa(
        own.panel["yields"].to_numpy(),
        partial(basis.panel_regressors, own.panel, own.model),
        sorted({*own.section.kappa_candidates, own.kappa}),
        own.section.block_share,
    )
    return criteria.assign(used=criteria.index == own.kappa)


@in_float64
def term_premia(fit: "InferenceData", level: float = 0.95, seed: int = 0) -> pd.DataFrame:
    """Each fitted yield less the mean short rate that is expected over the bond's life (Figure 13).

    Returns:
        By quarter and maturity (in quarters), the premium's median (`centre`) and its band of that
        `level`, and the median of that `expectation`. All are in percent a year.

    Example:
        >>> term_premia(fit)["centre"].unstack("maturity").shape
        (192, 6)
    """
    own = Fit.of(fit)
    parts = own.parts(seed)
    premia = own.banded(parts.premium, own.panel.indexes["maturity"], level)
    return premia.assign(expectation=np.median(parts.expectation, axis=0).ravel())


@in_float64
def yield_factors(fit: "InferenceData", level: float = 0.95, seed: int = 0) -> pd.DataFrame:
    """The factors `X` of equation (3.5), which move yields around their trend, given all the data.

    Returns:
        By quarter and factor (`level`, `slope` and `curvature`), the median (`centre`) and the
        band of that `level`, in percent a year. The slope is the short end less the long end.

    Example:
        >>> list(yield_factors(fit).loc["2004Q4"].index)
        ['level', 'slope', 'curvature']
    """
    own = Fit.of(fit)
    return own.banded(own.parts(seed).factors, pd.Index(FACTORS, name="factor"), level)
