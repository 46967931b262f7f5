"""One F-AFNS likelihood: ours in a batch against statsmodels, and at ten times the sample."""

from collections.abc import Callable
from typing import Any

import numpy as np
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
from stopwatch import timed
from yields_setup import study_data

from agecurve import store
from agecurve.errors import ConvergenceError
from agecurve.runner.job import Job, run
from agecurve.yields.model.afns import Parameters, affine_terms
from agecurve.yields.model.compiled import Sample, compiled_filter, filter_batch, padded_draws
from agecurve.yields.model.kalman import BATCH, Observations, kalman_filter, observations
from agecurve.yields.model.units import ONE_PERCENT
from agecurve.yields.sampling.draws import from_tree, thin

ROUNDS = 15
PEER_DRAWS = 40


def peers(
    draws: Parameters, rates: np.ndarray, data: Observations, **options: float
) -> list[KalmanFilter]:
    """One filter a draw, with its matrices in place, so that only the filtering is timed."""
    intercepts, loadings, _ = map(np.asarray, affine_terms(draws, data.maturities))
    size, filters = rates.shape[1], []
    for i in range(PEER_DRAWS):
        peer = KalmanFilter(size, 3, design=loadings[..., i], selection=np.eye(3), **options)
        peer.bind(rates - data.regressors @ draws.impact[:, i] - intercepts[:, i])
        peer.obs_cov, peer.state_cov = draws.noise[i] ** 2 * np.eye(size), draws.covariance[..., i]
        peer.transition, peer.state_intercept = draws.transition[..., i], draws.intercept[:, i]
        peer.initialize_known(np.zeros(3), data.first_variance * np.eye(3))
        filters.append(peer)
    return filters


def main(job: Job) -> None:
    yields, regressors, maturities = study_data(job)
    rates, draws = yields * ONE_PERCENT, thin(from_tree(store.load(job.input.fafns)), BATCH)
    data = observations(rates, regressors, maturities)
    tenfold = observations(np.tile(rates, (10, 1)), np.tile(regressors, (10, 1, 1)), maturities)
    filters = peers(draws, rates, data)

    def ours(data: Observations) -> tuple[Callable, float, int]:
        """The filter as the race runs it, the seconds to compile it, and its bytes."""
        first, again = (timed(lambda: compiled_filter(draws, data))[1] for _ in range(2))
        program = filter_batch.lower(padded_draws(draws), Sample.of(data)).compile()
        used: Any = program.memory_analysis()
        size = used.argument_size_in_bytes + used.temp_size_in_bytes + used.output_size_in_bytes
        return lambda: compiled_filter(draws, data).log_likelihood, first - again, size

    (short, compile_seconds, short_bytes), (long, _, long_bytes) = ours(data), ours(tenfold)

    def baseline() -> np.ndarray:
        return np.array([peer.loglike() for peer in filters])

    # At its defaults statsmodels freezes its gain early, so the values are checked without that.
    exact = [peer.loglike() for peer in peers(draws, rates, data, tolerance=0)]
    gap = abs(short()[:PEER_DRAWS] / np.array(exact) - 1).max()
    if not gap < 1e-8:
        raise ConvergenceError(f"the two likelihoods differ by {gap:.1e}")
    calls = short, long, lambda: kalman_filter(draws, data), baseline
    rounds = np.median([[timed(call)[1] for call in calls] for _ in range(ROUNDS)], axis=0)
    seconds, long_seconds, numpy_seconds, peer_seconds = rounds / [*[BATCH] * 3, PEER_DRAWS]
    values = {
        "likelihood_vs_statsmodels": peer_seconds / seconds,
        "likelihood_seconds": seconds,
        "likelihood_numpy_seconds": numpy_seconds,
        "likelihood_compile_seconds": compile_seconds,
        "likelihood_statsmodels_seconds": peer_seconds,
        "likelihood_relative_gap": gap,
        "likelihood_batch_bytes": short_bytes,
        "likelihood_tenfold_seconds": long_seconds,
        "likelihood_tenfold_batch_bytes": long_bytes,
        "likelihood_tenfold_time_ratio": long_seconds / seconds,
        "likelihood_tenfold_memory_ratio": long_bytes / short_bytes,
    }
    store.save(values, job.output[0])


run(main, globals())
