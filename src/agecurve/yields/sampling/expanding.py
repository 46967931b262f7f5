"""Posteriors of expanding windows, each of which starts from what the one before has learnt.

A chart measures the parameters from least squares on its own window, so in its coordinates a new
quarter hardly moves the posterior. One Newton step from the last window's mode then finds the new
one, and the last window's chains have shown that the normal approximation needs no tuning. Nothing
else is carried: each window draws new points, runs its own chains on its own posterior, and passes
the same diagnostics.
"""

import contextlib

import numpy as np

from agecurve.errors import ConvergenceError
from agecurve.yields.sampling.coordinates import Chart, make_chart
from agecurve.yields.sampling.independence import GOOD, Run, SamplerOptions, run_chains, tune
from agecurve.yields.sampling.mode import find_mode
from agecurve.yields.sampling.posterior import Problem
from agecurve.yields.sampling.proposal import Proposal
from agecurve.yields.sampling.target import CompiledTarget


class Expanding:
    """Samples one model on one window after another."""

    def __init__(self, settings: SamplerOptions) -> None:
        self.settings = settings
        self._last: tuple[Chart, Proposal] | None = None

    def sample(self, problem: Problem, rng: np.random.Generator) -> Run:
        """Chains that pass the diagnostics, or a `ConvergenceError`."""
        target, proposal = self._follow(problem) or self._search(problem, rng)
        run = run_chains(target, proposal, rng, self.settings)
        good = run.chains.thinning == 1 and run.efficiency > GOOD
        self._last = (target.chart, proposal) if good else None
        return run

    def _follow(self, problem: Problem) -> tuple[CompiledTarget, Proposal] | None:
        """The normal approximation, if the last window's was good and leads to a mode."""
        if self._last is not None:
            chart, last = self._last
            target = CompiledTarget(problem, make_chart(problem, like=chart))
            with contextlib.suppress(ConvergenceError):
                return target, Proposal.single(*find_mode(target, last.centres[0], last.roots[0]))
        return None

    def _search(
        self, problem: Problem, rng: np.random.Generator
    ) -> tuple[CompiledTarget, Proposal]:
        target = CompiledTarget(problem)
        return target, tune(target, rng)
