"""Unbounded coordinates in which the marginal posterior is nearly a standard normal.

Given α and λ, the cross-sections almost reveal the factors, μ_L^Q and σ, and μ, Φ and Ω lie near
the least-squares VAR of those factors. We measure each of them from that fit, in units of its
standard error. This removes the bends that a change in the trend or the decay puts in all the
others. The fit only defines a change of variables: its Jacobian keeps the posterior exact.

A point has one coordinate for each row of `posterior.flatten`, and the origin is a first guess.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.common.array_ops import library
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Maturities, Parameters, yield_intercepts, yield_loadings
from agecurve.yields.model.matrices import Batch
from agecurve.yields.model.units import BASIS_POINT
from agecurve.yields.sampling.posterior import COMMON, Problem, by_field, log_prior

LEAST_NOISE = BASIS_POINT / 10  # keeps the fit definite where three factors leave no error
DECAYS = np.geomspace(0.04, 1, 41)  # from which the first guess is taken


class Chart(NamedTuple):
    """The moments of u[t] = y[t] - z[t]'α, as polynomials in the standardised α."""

    decay: float  # the first guess
    length: int
    maturities: Maturities
    convexity: Batch  # what each entry of Ω adds to a[n] at that decay: (maturity, 9)
    means: Batch  # of u[t-1] and u[t]: (2, maturity, 1 + regressor)
    squares: Batch  # (maturity, maturity, 3, pair of terms): past², present x past, present²
    # Errors in the fitted factors bias their VAR. `recentred` learns by how much.
    transition_bias: Batch = np.zeros((3, 3, 1))  # in the coordinates of Φ
    root_bias: Batch = np.eye(3)[..., None]  # a factor of the root of Ω

    @property
    def dimension(self) -> int:
        return self.means.shape[-1] - 1 + COMMON

    def moments(self, impact: Batch) -> tuple[Batch, Batch]:
        """`means` and `squares` at each α (regressor, draw), with draws as their last axis."""
        xp = library(impact)
        terms = xp.concatenate([xp.ones((1, impact.shape[1])), impact])
        pairs = xp.concatenate([terms[i] * terms[: i + 1] for i in range(len(terms))])
        squares = self.squares.reshape(-1, len(pairs)) @ pairs
        return self.means @ terms, squares.reshape(*self.squares.shape[:-1], -1)


class _Fit(NamedTuple):
    """Least squares on the cross-sections, for each draw of α and λ."""

    loadings: Batch  # b (maturity, factor, draw)
    inverse: Batch  # its pseudo-inverse
    means: Batch  # of u[t-1] and u[t]: (2, maturity, draw)
    squares: Batch  # of the fitted factors about their means, as in `Chart`: (3, 3, 3, draw)
    scatter: Batch  # the residuals' sum of squares about their means

    @classmethod
    def of(cls, chart: Chart, means: Batch, moments: Batch, decay: Batch) -> "_Fit":
        xp = library(decay)
        loadings = yield_loadings(decay, chart.maturities.quarters)
        gram = mx.gram(loadings)
        inverse = mx.product(mx.gram(mx.whitener(gram)), mx.transpose(loadings))
        squares = xp.stack([mx.sandwich(inverse, moments[:, :, k]) for k in range(3)])
        scatter = mx.total(mx.diagonal(moments[:, :, -1])) - mx.total(mx.total(squares[-1] * gram))
        return cls(loadings, inverse, means, squares, scatter)

    def drift_and_noise(self, chart: Chart, convexity: Batch) -> tuple[Batch, Batch, Batch]:
        """Estimates of μ_L^Q and σ, and the norm of the residuals that a unit of μ_L^Q makes."""

        def residual(curve: Batch) -> Batch:
            return curve - mx.apply(self.loadings, mx.apply(self.inverse, curve))

        xp, maturities = library(self.scatter), chart.maturities
        mean, direction = residual(self.means[1] - convexity), residual(maturities.drift_loading)
        leverage = mx.total(direction**2)
        drift = mx.total(mean * direction) / leverage
        squares = self.scatter / chart.length + mx.total((mean - drift * direction) ** 2)
        noise = xp.sqrt(squares / (len(maturities.quarters) - 3) + LEAST_NOISE**2)
        return drift, noise, xp.sqrt(leverage)


def make_chart(problem: Problem, like: Chart | None = None) -> Chart:
    """Fill the gaps in the data, take their moments, and guess λ or take the guesses of `like`."""
    data = problem.data
    terms = np.concatenate([data.yields[..., None], -data.regressors], axis=-1)
    if not data.present.all():
        terms = np.where(data.present[..., None], terms, np.nan)
        terms = np.stack([_filled(term, data.maturities) for term in np.moveaxis(terms, -1, 0)], -1)
    pairs = np.stack([terms[:-1], terms[1:]])
    means = pairs.mean(axis=1)
    past, present = pairs - means[:, None]
    products = [(past, past), (present, past), (present, present)]
    squares = np.array([np.tensordot(*pair, (0, 0)) for pair in products]).transpose(1, 3, 0, 2, 4)
    rows, columns = np.tril_indices(terms.shape[-1])
    squares = squares[..., rows, columns] + (rows != columns) * squares[..., columns, rows]
    squares = np.ascontiguousarray(squares)
    if like is not None:
        return like._replace(length=data.length, means=means, squares=squares)
    chart = Chart(np.nan, data.length, data.maturities, np.empty(0), means, squares)
    fit = _Fit.of(chart, *chart.moments(np.zeros((terms.shape[-1] - 1, 1))), DECAYS)
    _, noise, _ = fit.drift_and_noise(chart, np.zeros(1))
    decay, entries = DECAYS[[np.nanargmin(noise)]], np.eye(9).reshape(3, 3, 9)
    convexity = yield_intercepts(decay, np.zeros(1), entries, data.maturities)
    return chart._replace(decay=decay.item(), convexity=convexity)


def _filled(panel: np.ndarray, maturities: Maturities) -> np.ndarray:
    across = pd.DataFrame(panel.T, maturities.quarters).interpolate("index", limit_area="inside")
    return across.T.interpolate(limit_direction="both").to_numpy()


def _relative_root(coordinates: Batch, chart: Chart) -> tuple[Batch, Batch]:
    """The root of Ω over that of the fitted VAR, and the log Jacobian of its entries.

    This is Bartlett's decomposition: under a Wishart law, the error of one shock's regression on
    the others scales with its own s.d. It does so less, the more of that s.d. is measurement error.
    """
    xp, (a, b, c, d, e, f) = library(coordinates), chart.length**-0.5 * coordinates
    _, second, third = xp.minimum(mx.diagonal(chart.root_bias) ** 2, 1)
    b, d, e = b * xp.exp(second * c), d * xp.exp(third * f), e * xp.exp(third * f)
    root = mx.lower([xp.ones_like(a), b, xp.ones_like(a), d + b * e, e, xp.ones_like(a)])
    return root * xp.exp(xp.stack([a, c, f])), 3 * a + (2 + second) * c + (1 + 2 * third) * f


def recentred(chart: Chart, point: np.ndarray) -> tuple[Chart, np.ndarray]:
    """A chart that measures Φ and Ω from their values at the point, and the point in it."""
    moved = point.copy()
    at = by_field(moved[:, None])
    root, _ = _relative_root(at.covariance, chart)
    bias = at.transition + mx.product(mx.invert_lower(root), chart.transition_bias)
    at.transition[:] = at.covariance[:] = 0
    return chart._replace(transition_bias=bias, root_bias=mx.product(chart.root_bias, root)), moved


def to_parameters(points: Batch, chart: Chart) -> tuple[Parameters, Batch]:
    """The standardised parameters at points (coordinate, draw), and the log Jacobian.

    The points have no unit, and the parameters have the model's, with a in place of α. The log
    Jacobian (draw,) is ln|det ∂Θ/∂point| up to a constant: adding it to a log density of the
    parameters gives that of the points.
    """
    return from_moments(points, chart, *chart.moments(points[:-COMMON]))


def from_moments(
    points: Batch, chart: Chart, means: Batch, squares: Batch
) -> tuple[Parameters, Batch]:
    """`to_parameters`, given `Chart.moments`. It is alike for any number of regressors."""
    xp, at, unit = library(points), by_field(points), chart.length**-0.5
    decay = chart.decay * xp.exp(unit * at.decay)
    fit = _Fit.of(chart, means, squares, decay)

    past, cross, present = fit.squares
    floor = chart.length * LEAST_NOISE**2 * np.eye(3)[..., None]
    whiten = mx.whitener(past + floor)
    slopes = mx.product(cross, mx.transpose(whiten))
    residual_root = unit * mx.cholesky(present + floor - mx.gram(mx.transpose(slopes)))
    residual_root = mx.product(residual_root, chart.root_bias)
    slopes += mx.product(residual_root, chart.transition_bias)
    relative, jacobian = _relative_root(at.covariance, chart)
    root = mx.product(residual_root, relative)
    covariance = mx.gram(mx.transpose(root))
    transition = mx.product(slopes + mx.product(root, at.transition), whiten)

    convexity = mx.apply(chart.convexity[..., None], covariance.reshape(9, -1))
    drift, noise, leverage = fit.drift_and_noise(chart, convexity)
    drift += unit * noise / leverage * at.level_drift
    intercepts = convexity + drift * chart.maturities.drift_loading
    before, after = (mx.apply(fit.inverse, mean - intercepts) for mean in fit.means)
    parameters = Parameters(
        impact=at.impact,
        decay=decay,
        level_drift=drift,
        noise=noise * xp.exp(unit * at.noise),
        intercept=after - mx.apply(transition, before) + unit * mx.apply(root, at.intercept),
        transition=transition,
        covariance=covariance,
    )
    # (μ, Φ) gives |root|^4 |whiten|^3; Ω = root root' gives root[i, i]^(3 - i); the product of
    # triangles gives residual_root[i, i]^(i + 1); and each logarithm gives its argument.
    jacobian += 8 * mx.log_determinant(residual_root) + 3 * mx.log_determinant(whiten)
    first, second, third = mx.diagonal(relative)
    scalars = decay * parameters.noise * noise / leverage
    return parameters, jacobian + xp.log(first**7 * second**6 * third**5 * scalars)


def locate(points: Batch, chart: Chart, problem: Problem) -> tuple[Parameters, Batch]:
    """The standardised parameters at the points, and the log prior density of the points."""
    parameters, jacobian = to_parameters(points, chart)
    return parameters, log_prior(parameters, problem.priors) + jacobian
