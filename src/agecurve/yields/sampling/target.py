"""The marginal posterior as the default sampler sees it, in NumPy or compiled."""

from typing import NamedTuple

import jax.numpy as jnp
import numpy as np
from jax import lax

from agecurve.common.array_ops import library
from agecurve.common.kernels import kernel, shared_buffer
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.compiled import REGRESSORS, Sample, filter_lanes, padded
from agecurve.yields.model.kalman import BATCH, Filtered, kalman_filter, row, terms_of
from agecurve.yields.model.matrices import LANES, Batch
from agecurve.yields.sampling.coordinates import Chart, from_moments, locate, make_chart
from agecurve.yields.sampling.posterior import COMMON, Problem, VariancePriors, flatten, log_prior

AFTER = 13  # rows after the parameters: the log density, and the law of next quarter's factors


class Evaluated(NamedTuple):
    """What is known of some points. The last axis of each field runs over them."""

    density: np.ndarray  # its logarithm, up to a constant
    flat: np.ndarray  # the parameters, with the paper's α, as `posterior.flatten` gives them
    mean: np.ndarray  # of the factors one quarter after the sample, as in `Filtered`
    covariance: np.ndarray


def _rows(parameters: Parameters, prior: Batch, filtered: Filtered) -> Batch:
    """The parameters that follow α, and the rows `AFTER` them, as one array."""
    density, covariance = prior + filtered.log_likelihood, filtered.covariance.reshape(9, -1)
    parts = flatten(parameters)[-COMMON:], density[None], filtered.mean, covariance
    return library(prior).concatenate(parts)


class Target:
    """The posterior in the coordinates of a `Chart`, for any number of points."""

    batch = BATCH

    def __init__(self, problem: Problem, chart: Chart | None = None) -> None:
        self.problem, self.chart = problem, chart or make_chart(problem)
        self.dimension = self.chart.dimension

    def _of_batch(self, points: np.ndarray) -> Batch:
        with np.errstate(all="ignore"):  # a point far out has no density
            parameters, prior = locate(points, self.chart, self.problem)
            return _rows(parameters, prior, kalman_filter(parameters, self.problem.data))

    def evaluate(self, points: np.ndarray) -> Evaluated:
        """The log posterior and the parameters at the `points` (coordinate, draw).

        The density is log p(Y | Θ) + log p(Θ) + ln|det ∂Θ/∂point|, up to a constant, and -inf where
        it cannot be computed. Rates among the parameters and factors are decimals a quarter.
        """
        size, (mean, root) = points.shape[1], self.problem.impact_prior
        table = np.empty((self.dimension + AFTER, size))
        table[: len(mean)] = mean[:, None] + root @ points[:-COMMON]
        for start in range(0, size, self.batch):
            here = slice(start, start + self.batch)
            table[len(mean) :, here] = self._of_batch(points[:, here])
        flat, (density,), factors, covariance = np.split(table, [-AFTER, -12, -9])
        density[~np.isfinite(density)] = -np.inf
        return Evaluated(density, flat, factors, covariance.reshape(3, 3, -1))

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return self.evaluate(points).density


class CompiledTarget(Target):
    """Several times as fast, once it has compiled for as long as ten posteriors take in NumPy."""

    batch = 160 * LANES  # so that a window of the race takes one call

    def __init__(self, problem: Problem, chart: Chart | None = None) -> None:
        super().__init__(problem, chart)
        self._sample = Sample.of(problem.data)
        self._width = width = len(self._sample.totals.root)  # of the padded terms (1, α)
        pairs = np.moveaxis(np.asarray(self.chart.squares), -1, 0)[..., None]
        self._means = padded(self.chart.means, -1, width)
        self._squares = padded(pairs, 0, (width + 1) * (width + 2) // 2)  # room for a last step

    def _of_batch(self, points: np.ndarray) -> Batch:
        count, wide = points.shape[1], shared_buffer(self._width - 1 + COMMON, self.batch)
        wide[:-COMMON, :count] = padded(points[:-COMMON], 0, REGRESSORS)
        wide[-COMMON:, :count] = points[-COMMON:]
        wide[:, count : count + LANES] = np.nan  # the rest is never read
        chart = self.chart._replace(means=self._means, squares=self._squares)
        rows = _evaluate(wide, count, chart, self.problem.priors, self._sample)
        return np.asarray(rows)[:, :count]


def _moments(chart: Chart, impact: Batch, regressors: Batch | int) -> tuple[Batch, Batch]:
    """`Chart.moments` for a padded chart, whose `squares` have the pairs on their first axis."""
    terms = terms_of(impact)
    left, right = map(jnp.asarray, np.tril_indices(len(terms) + 1))

    def add(step: Batch, squares: Batch) -> Batch:
        pairs = 3 * step, 3 * step + 1, 3 * step + 2  # three at a time spare passes over `squares`
        products = (row(terms, row(left, k)) * row(terms, row(right, k)) for k in pairs)
        return squares + mx.total(
            row(chart.squares, k) * x for k, x in zip(pairs, products, strict=True)
        )

    steps = ((regressors + 1) * (regressors + 2) // 2 + 2) // 3
    squares = lax.fori_loop(0, steps, add, jnp.zeros((*chart.squares.shape[1:-1], LANES)))
    means = mx.apply(chart.means.reshape(-1, len(terms), 1), terms)
    return means.reshape(2, -1, LANES), squares


@kernel
def _evaluate(
    points: Batch, count: int, chart: Chart, priors: VariancePriors, sample: Sample
) -> Batch:
    """`_rows` for the first `count` points of a padded batch."""

    def lanes(some: Batch) -> Batch:
        moments = _moments(chart, some[:-COMMON], sample.regressors)
        parameters, jacobian = from_moments(some, chart, *moments)
        prior = log_prior(parameters, priors) + jacobian
        return _rows(parameters, prior, filter_lanes(parameters, sample))

    return mx.by_lanes(lanes, points, count)
