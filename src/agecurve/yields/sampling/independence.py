"""The default sampler: independence Metropolis-Hastings with the factors integrated out.

Proposals do not depend on the state of a chain, so all of them are evaluated beforehand in
batches. The proposal starts as the normal approximation at the mode and is tuned by importance
sampling. It is fixed while the chains run, so they target the posterior exactly. Chains that miss
the diagnostics are discarded: their proposals tune a richer mixture, and new chains run longer.
"""

import logging
from typing import NamedTuple

import numpy as np

from agecurve.errors import ConvergenceError
from agecurve.yields.model.afns import Parameters
from agecurve.yields.sampling.coordinates import recentred
from agecurve.yields.sampling.diagnostics import Diagnostics, diagnose
from agecurve.yields.sampling.mode import find_mode
from agecurve.yields.sampling.posterior import COMMON, parameter_names, unflatten
from agecurve.yields.sampling.proposal import Proposal, efficiency, refit, split
from agecurve.yields.sampling.target import Evaluated, Target

log = logging.getLogger(__name__)

PILOT_DRAWS, TUNING_DRAWS = 400, 4000
BIASED = 3  # standard errors between the mode and the fitted VAR, beyond which we recentre
GOOD = 0.75  # importance sampling efficiency at which a proposal needs no tuning
MAX_PROPOSALS = 400_000  # thinning stops growing here, which bounds the memory of an attempt
WARMUP = 50  # proposals that each chain discards


class SamplerOptions(NamedTuple):
    chains: int = 4
    draws: int = 5000  # kept in each chain
    max_rhat: float = 1.01
    min_ess: float = 1000
    attempts: int = 7  # each runs twice as long as the one before, thinned to `draws`


class Chains(NamedTuple):
    """Posterior draws, with the paper's α."""

    draws: np.ndarray  # (parameter, chain, draw), in the order of `parameter_names`
    diagnostics: Diagnostics
    acceptance: dict[str, float]
    thinning: int = 1

    @property
    def parameters(self) -> Parameters:
        """All draws, one chain after another."""
        return unflatten(self.draws.reshape(len(self.draws), -1))


class Run(NamedTuple):
    """Chains that passed, and the proposals from which they were made."""

    chains: Chains
    efficiency: float  # of the proposals as an importance sample
    evaluated: Evaluated
    kept: np.ndarray  # the proposal that each draw is, one chain after another

    def thinned(self, count: int) -> Evaluated:
        """Exactly `count` evenly spaced draws."""
        chosen = self.kept[evenly(len(self.kept), count)]
        return Evaluated(*(field.take(chosen, axis=-1) for field in self.evaluated))


def evenly(size: int, count: int) -> np.ndarray:
    """`count` evenly spaced places among `size`."""
    return np.linspace(0, size - 1, count).round().astype(int)


def metropolis(log_weights: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The index of the proposal that one chain holds at each step.

    `log_weights` (step,) are ln w, the log posterior less the log proposal density at each point.
    At step i the chain moves to proposal i with probability min(1, w[i] / w[held]).
    """
    bars = log_weights + rng.standard_exponential(len(log_weights))
    moved, current = bytearray(len(bars)), -np.inf
    for step, weight, bar in zip(
        range(len(bars)), log_weights.tolist(), bars.tolist(), strict=True
    ):
        if bar > current:  # with probability min(1, exp(weight - current))
            current, moved[step] = weight, True
    return np.maximum.accumulate(np.arange(len(bars)) * np.frombuffer(moved, bool))


def tune(target: Target, rng: np.random.Generator) -> Proposal:
    """The normal approximation, refitted unless a pilot finds it good. May recentre the target."""
    mode, root = find_mode(target, np.zeros(target.dimension))
    chart, moved = recentred(target.chart, mode)
    if abs(moved - mode).max() > BIASED:
        target.chart = chart
        mode, root = find_mode(target, moved)
    proposal, best = Proposal.single(mode, root), 0.0
    pilot, offered = proposal.draw(rng, PILOT_DRAWS)
    if efficiency(target(pilot) - offered) > GOOD:
        return proposal
    for _ in range(6):
        points, offered = proposal.draw(rng, TUNING_DRAWS)
        log_weights = target(points) - offered
        proposal, share = refit(proposal, points, log_weights), efficiency(log_weights)
        if share > GOOD / 2 or 0.1 < share < 1.2 * best:
            break
        best = max(best, share)
    return proposal


def _shortfall(diagnostics: Diagnostics, settings: SamplerOptions) -> str | None:
    """What the worst parameter lacks, or None if all pass. NaN fails."""
    names = parameter_names(len(diagnostics.rhat) - COMMON)
    worst = np.argmax(diagnostics.rhat)
    if not diagnostics.rhat[worst] <= settings.max_rhat:
        return f"R-hat of {names[worst]} is {diagnostics.rhat[worst]:.4f}, over {settings.max_rhat}"
    for kind, sizes in ("bulk", diagnostics.ess_bulk), ("tail", diagnostics.ess_tail):
        worst = np.argmin(sizes)
        if not sizes[worst] >= settings.min_ess:
            return f"{kind} ESS of {names[worst]} is {sizes[worst]:.0f}, under {settings.min_ess:g}"
    return None


def sample(target: Target, rng: np.random.Generator, settings: SamplerOptions) -> Chains:
    """Chains that pass the diagnostics on every parameter, or a `ConvergenceError`."""
    return run_chains(target, tune(target, rng), rng, settings).chains


def run_chains(
    target: Target, proposal: Proposal, rng: np.random.Generator, settings: SamplerOptions
) -> Run:
    """`sample`, from a given proposal."""
    for attempt in range(settings.attempts):
        thinning = max(1, min(2**attempt, MAX_PROPOSALS // (settings.chains * settings.draws)))
        steps = (WARMUP + settings.draws) * thinning
        points, offered = proposal.draw(rng, settings.chains * steps)
        evaluated = target.evaluate(points)
        log_weights = evaluated.density - offered
        starts = range(0, len(log_weights), steps)
        held = np.array([i + metropolis(log_weights[i : i + steps], rng) for i in starts])
        kept = held[:, WARMUP * thinning :: thinning]
        draws = evaluated.flat.take(kept, axis=1)
        diagnostics = diagnose(draws)
        shortfall = _shortfall(diagnostics, settings)
        if shortfall is None:
            acceptance = {"independence": float(np.mean(np.diff(held) > 0))}
            chains = Chains(draws, diagnostics, acceptance, thinning)
            return Run(chains, efficiency(log_weights), evaluated, kept.ravel())
        log.info("running longer chains, as %s", shortfall)
        proposal = refit(split(proposal, points, log_weights), points, log_weights, steps=8)
    raise ConvergenceError(
        f"The sampler failed its diagnostics in {settings.attempts} attempts: {shortfall}. "
        "Ask for more draws or attempts, or use a longer sample or a smaller kappa."
    )
