"""The market's estimate with its standard errors: ours against statsmodels' `MLEModel`.

Both maximise the same likelihood from Table 1, in the same coordinates. The sample is simulated
from our estimate, with the length and the gaps of the real one, so that any edition can run it.
"""

from typing import Any

import numpy as np
from statsmodels.tsa.statespace.mlemodel import MLEModel
from stopwatch import timed

from agecurve import store
from agecurve.errors import ConvergenceError
from agecurve.pensions.market.estimation.coordinates import decode, encode
from agecurve.pensions.market.estimation.fit import first_guess, fit_market
from agecurve.pensions.market.estimation.record import fitted_market
from agecurve.pensions.market.estimation.sample import MATURITIES, QUARTER, Sample
from agecurve.pensions.market.returns import exact_step
from agecurve.runner.job import Job, run

QUARTERS, WITHOUT_STOCKS, NOISE = 205, 71, 0.0012
ROUNDS = 5


class Peer(MLEModel):
    """The state is the two factors, and the quarter's inflation and stock return."""

    def __init__(self, observed: np.ndarray) -> None:
        super().__init__(observed, k_states=4)
        self["selection"] = np.eye(4)

    @property
    def start_params(self) -> np.ndarray:
        return first_guess()

    def update(self, params: np.ndarray, **options: Any) -> None:
        market, noise, stationary, level, loadings = decode(params, np.array(MATURITIES, float))
        mean, transition, weights, covariance = exact_step(market, np.zeros(2), QUARTER)
        mean, transition, shocks = mean[:4], transition[:4], (weights @ covariance @ weights.T)
        self["obs_intercept"] = np.append(level, [0, 0])
        self["design"] = np.block([[loadings, 0 * loadings], [np.zeros((2, 2)), np.eye(2)]])
        self["obs_cov"] = noise**2 * np.diag([1] * len(level) + [0, 0])
        self["state_intercept"], self["state_cov"] = mean, shocks[:4, :4]
        self["transition"] = np.hstack([transition, 0 * transition])
        self.ssm.initialize_known(mean, transition @ stationary @ transition.T + shocks[:4, :4])


def main(job: Job) -> None:
    record = store.load(job.input.market)["market"].to_dataset()
    truth = encode(fitted_market(record, "free"), NOISE)
    rng = np.random.default_rng(0)
    observed = Peer(np.zeros((QUARTERS, 8))).simulate(truth, QUARTERS, rng=rng)
    observed[0, -2] = observed[:WITHOUT_STOCKS, -1] = np.nan
    sample = Sample(np.array(MATURITIES, float), observed[:, :-2], observed[:, -2:])

    ours, first = timed(lambda: fit_market(sample))
    seconds = np.median([timed(lambda: fit_market(sample))[1] for _ in range(ROUNDS)])
    peer = Peer(observed)
    peer.ssm.tolerance = 0  # else it freezes its gain early, and has another likelihood
    theirs, peer_seconds = timed(lambda: peer.fit(method="bfgs", maxiter=1000, disp=False))
    gap = max(abs(ours.log_likelihood - x) for x in (theirs.llf, peer.loglike(ours.numbers)))
    if not gap < 1e-3:
        raise ConvergenceError(f"the two maxima differ by {gap:.1e} in log likelihood")
    numbers = {
        "market_fit_vs_statsmodels": peer_seconds / seconds,
        "market_fit_seconds": seconds,
        "market_fit_compile_seconds": first - seconds,
        "market_fit_statsmodels_seconds": peer_seconds,
        "market_fit_gap": gap,
    }
    store.save(numbers, job.output[0])


run(main, globals())
