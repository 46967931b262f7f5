"""Effective draws per CPU second: our sampler against the paper's Gibbs sampler and NUTS."""

import logging

import jax
import numpy as np
import nuts
from stopwatch import timed
from yields_setup import study_data

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.errors import ConvergenceError, InputError
from agecurve.runner.job import Job, run
from agecurve.yields.sampling.coordinates import make_chart
from agecurve.yields.sampling.diagnostics import diagnose
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.gibbs import sample_gibbs
from agecurve.yields.sampling.independence import SamplerOptions, sample
from agecurve.yields.sampling.mode import find_mode
from agecurve.yields.sampling.posterior import Priors, Problem
from agecurve.yields.sampling.target import CompiledTarget, Target

REPEATS = 3  # runs of our sampler before, between and after the baselines


def run_nuts(problem: Problem, rng: np.random.Generator) -> tuple[np.ndarray, float, float, float]:
    """Draws, CPU seconds with the mode search, compile seconds, and leapfrog steps a draw."""
    target = CompiledTarget(problem)
    (mode, root), searching = timed(lambda: find_mode(target, np.zeros(target.dimension)))
    arguments = jax.random.key(rng.integers(2**63)), mode, root, make_chart(problem), problem
    program, compiling = timed(lambda: nuts.sample_nuts.lower(*arguments).compile())
    (points, steps), sampling = timed(lambda: program(*arguments))
    flat = np.reshape(points, (-1, target.dimension)).T
    density, draws, *_ = target.evaluate(flat)
    theirs = jax.jit(nuts.log_density)(flat[:, -1], *arguments[3:])
    if not abs(theirs / density[-1] - 1) < 1e-8:
        raise ConvergenceError(f"NUTS has the log density {theirs} where ours is {density[-1]}")
    return draws.reshape(-1, *steps.shape), searching + sampling, compiling, float(steps.mean())


def main(job: Job) -> None:
    yields, regressors, maturities = study_data(job)
    if np.isnan(yields).any():
        raise InputError("The NUTS baseline needs us_yields without missing cells in the sample.")
    problem = pose(yields, regressors, maturities, Priors(**job.params.priors))
    rng, length = np.random.default_rng(derive_seed(job.params.seed, job.name)), job.params.gibbs
    settings = SamplerOptions(**job.params.sampler.model_dump())
    runs = []

    def time_ours() -> None:
        for _ in range(REPEATS):
            chains, seconds = timed(lambda: sample(CompiledTarget(problem), rng, settings))
            runs.append((chains.diagnostics.ess_bulk.min(), seconds))

    reference, first_call = timed(lambda: sample(CompiledTarget(problem), rng, settings))
    time_ours()
    cold, warm = (timed(lambda: sample_gibbs(problem, rng, 1000, 1000))[1] for _ in range(2))
    gibbs, gibbs_seconds = timed(lambda: sample_gibbs(problem, rng, length.draws, length.burn_in))
    time_ours()
    logging.getLogger("agecurve").info("compiling and running NUTS")
    draws, nuts_seconds, nuts_compile, leapfrogs = run_nuts(problem, rng)
    time_ours()
    plain, plain_seconds = timed(lambda: sample(Target(problem), rng, settings))

    ess, seconds = np.mean(runs, axis=0)
    values = {
        "sampler_ess": ess,
        "sampler_seconds": seconds,
        "sampler_compile_seconds": first_call - seconds,
        "sampler_ess_per_second": ess / seconds,
        "sampler_numpy_ess_per_second": plain.diagnostics.ess_bulk.min() / plain_seconds,
        "sampler_nuts_leapfrogs": leapfrogs,
    }
    baselines = {
        "gibbs": (gibbs.draws, gibbs.diagnostics, gibbs_seconds, cold - warm),
        "nuts": (draws, diagnose(draws), nuts_seconds, nuts_compile),
    }
    for name, (theirs, found, their_seconds, compile_seconds) in baselines.items():
        gaps = (theirs.mean(axis=(1, 2)) - reference.draws.mean(axis=(1, 2))) / theirs.std(
            axis=(1, 2)
        )
        errors = np.sqrt(1 / found.ess_bulk + 1 / reference.diagnostics.ess_bulk)
        if not (gap := abs(gaps / errors).max()) < 5:
            raise ConvergenceError(f"a mean of {name} is {gap:.1f} Monte Carlo errors from ours")
        rate = found.ess_bulk.min() / their_seconds
        values |= {
            f"sampler_vs_{name}": ess / seconds / rate,
            f"sampler_{name}_ess": found.ess_bulk.min(),
            f"sampler_{name}_seconds": their_seconds,
            f"sampler_{name}_compile_seconds": compile_seconds,
            f"sampler_{name}_ess_per_second": rate,
            f"sampler_{name}_largest_gap": gap,
        }
    store.save(values, job.output[0])


run(main, globals())
