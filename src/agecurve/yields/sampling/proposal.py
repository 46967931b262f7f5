"""A mixture of Student-t distributions, fitted to importance-weighted points."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, softmax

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

    def draw(self, rng: np.random.Generator, size: int) -> tuple[np.ndarray, np.ndarray]:
        """Independent points (coordinate, draw), and the log density at each."""
        freedom = rng.choice(FREEDOM, size, p=SHARE)
        shocks = rng.standard_normal((self.centres.shape[1], size))
        shocks *= np.sqrt(freedom / rng.chisquare(freedom))
        chosen = rng.choice(len(self.weights), size, p=self.weights)
        points = self.roots[0] @ shocks
        points += self.centres[0, :, None]
        if len(self.weights) == 1:
            return points, _log_component(shocks, self.roots[0])
        for k in range(1, len(self.weights)):
            points[:, chosen == k] = (
                self.centres[k, :, None] + self.roots[k] @ shocks[:, chosen == k]
            )
        return points, self.log_density(points)

    def log_terms(self, points: np.ndarray) -> np.ndarray:
        """The log of each component's weighted density: an array (component, draw)."""
        terms = [
            np.log(weight) + _log_component(np.linalg.inv(root) @ (points - centre[:, None]), root)
            for weight, centre, root in zip(*self, strict=True)
        ]
        return np.array(terms)

    def log_density(self, points: np.ndarray) -> np.ndarray:
        return np.logaddexp.reduce(self.log_terms(points), axis=0)


def _log_component(shocks: np.ndarray, root: np.ndarray) -> np.ndarray:
    """The log density of one component at the points centre + root shocks."""
    size, freedom = len(shocks), FREEDOM[:, None]
    constant = gammaln((freedom + size) / 2) - gammaln(freedom / 2)
    constant += np.log(SHARE)[:, None] - size / 2 * np.log(np.pi * freedom)
    distance = np.einsum("id,id->d", shocks, shocks)
    core, tail = constant - (freedom + size) / 2 * np.log1p(distance / freedom)
    return np.logaddexp(core, tail) - np.linalg.slogdet(root)[1]


def efficiency(log_weights: np.ndarray) -> float:
    """Kish's effective sample size as a share of the N points: (Σ w)² / (N Σ w²).

    `log_weights` (point,) are the log importance weights ln w, up to a constant.
    """
    weights = np.exp(log_weights - log_weights.max())
    return float(weights.mean() ** 2 / (weights**2).mean())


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
