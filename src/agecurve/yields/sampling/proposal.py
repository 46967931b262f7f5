"""A mixture of Student-t distributions, fitted to importance-weighted points."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, logsumexp, softmax

# Each component is a near-normal core plus a small heavy-tailed part, which bounds the
# importance weights where the posterior reaches further than the fit has seen.
FREEDOM = np.array([60.0, 4.0])
SHARE = np.array([0.9, 0.1])


class Proposal(NamedTuple):
    weights: np.ndarray  # (component,)
    centres: np.ndarray  # (component, coordinate)
    roots: np.ndarray  # (component, coordinate, coordinate)

    @classmethod
    def single(cls, centre: np.ndarray, root: np.ndarray) -> "Proposal":
        return cls(np.ones(1), centre[None], root[None])

    def sample(self, rng: np.random.Generator, size: int) -> np.ndarray:
        """Independent points (coordinate, draw)."""
        freedom = rng.choice(FREEDOM, size, p=SHARE)
        shocks = rng.standard_normal((self.centres.shape[1], size))
        shocks *= np.sqrt(freedom / rng.chisquare(freedom))
        chosen = rng.choice(len(self.weights), size, p=self.weights)
        points = self.centres[0, :, None] + self.roots[0] @ shocks
        for k in range(1, len(self.weights)):
            points[:, chosen == k] = (
                self.centres[k, :, None] + self.roots[k] @ shocks[:, chosen == k]
            )
        return points

    def log_terms(self, points: np.ndarray) -> np.ndarray:
        """The log of each component's weighted density: an array (component, draw)."""
        size, freedom = len(points), FREEDOM[:, None]
        constant = gammaln((freedom + size) / 2) - gammaln(freedom / 2)
        constant += np.log(SHARE)[:, None] - size / 2 * np.log(np.pi * freedom)
        terms = []
        for weight, centre, root in zip(*self, strict=True):
            distance = ((np.linalg.inv(root) @ (points - centre[:, None])) ** 2).sum(axis=0)
            core, tail = constant - (freedom + size) / 2 * np.log1p(distance / freedom)
            terms.append(np.log(weight) - np.linalg.slogdet(root)[1] + np.logaddexp(core, tail))
        return np.array(terms)

    def log_density(self, points: np.ndarray) -> np.ndarray:
        return np.logaddexp.reduce(self.log_terms(points), axis=0)


def efficiency(log_weights: np.ndarray) -> float:
    """Kish's effective sample size as a share of the points."""
    return float(np.exp(2 * logsumexp(log_weights) - logsumexp(2 * log_weights)) / len(log_weights))


def refit(
    proposal: Proposal, points: np.ndarray, log_weights: np.ndarray, steps: int = 1
) -> Proposal:
    """Steps of weighted EM. Weights are capped so that no single point decides the fit."""
    weights = softmax(log_weights)
    for _ in range(5):
        weights = np.minimum(weights, weights.sum() / np.sqrt(len(weights)) / 8)
    weights /= weights.sum()
    anchor = len(points)  # the old scale counts as this many points, which keeps it definite
    for _ in range(steps):
        shares = softmax(proposal.log_terms(points), axis=0) * weights + 1e-300
        totals = shares.sum(axis=1)
        centres, roots = [], []
        for share, root in zip(shares / totals[:, None], proposal.roots, strict=True):
            centres.append(points @ share)
            deviations, count = points - centres[-1][:, None], 1 / (share @ share)
            scatter = count * (deviations * share) @ deviations.T + anchor * root @ root.T
            roots.append(np.linalg.cholesky(scatter / (count + anchor)))
        floored = np.maximum(totals, 0.05 / len(totals))
        proposal = Proposal(floored / floored.sum(), np.array(centres), np.array(roots))
    return proposal


def split(proposal: Proposal, points: np.ndarray, log_weights: np.ndarray) -> Proposal:
    """Add a component where the posterior most exceeds the proposal."""
    target = points[:, np.argmax(log_weights)]
    nearest = np.argmax(proposal.log_terms(target[:, None]))
    centre = (target + proposal.centres[nearest]) / 2
    return Proposal(
        np.append(0.8 * proposal.weights, 0.2),
        np.vstack([proposal.centres, centre]),
        np.concatenate([proposal.roots, proposal.roots[nearest, None]]),
    )
