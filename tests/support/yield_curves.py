"""The F-AFNS model written out plainly for one set of parameters, to check the fast code."""

import numpy as np
import pandas as pd

from agecurve.data.graduate import single_ages
from agecurve.yields.model.afns import Parameters
from agecurve.yields.model.panel import by_year_and_age, make_panel

MATURITIES = [1, 4, 8, 12, 16, 20]
TRUTH = Parameters(
    impact=np.array([0.012, 0.004]),
    decay=0.27,
    level_drift=3e-4,
    noise=2e-4,
    intercept=np.array([1e-4, -4e-4, 1e-3]),
    transition=np.array([[0.9, 0.05, -0.02], [-0.08, 0.8, 0.05], [0.03, 0.3, 0.6]]),
    covariance=1e-6 * np.array([[1.8, -1.0, -0.7], [-1.0, 4.0, 0.9], [-0.7, 0.9, 20.0]]),
)


def batch(*draws):
    return Parameters(*(np.stack(fields, axis=-1) for fields in zip(*draws, strict=True)))


def recursion(p, maturities):
    """a and b from the pricing recursions (3.9) and (3.10)."""
    e = np.exp(-p.decay)
    risk_neutral = np.array([[1, 0, 0], [0, e, p.decay * e], [0, 0, e]])
    first = -np.array([1, (1 - e) / p.decay, (1 - e) / p.decay - e])
    a, b = [0.0], [first]
    for _ in range(max(maturities)):
        a.append(a[-1] + b[-1][0] * p.level_drift + b[-1] @ p.covariance @ b[-1] / 2)
        b.append(b[-1] @ risk_neutral + first)
    n = np.array(maturities)
    return -np.array(a)[n - 1] / n, -np.array(b)[n - 1] / n[:, None]


def regressors(quarters, maturities):
    wave = np.sin((np.arange(quarters)[:, None] + np.array(maturities) / 2) / 15)
    return np.stack([np.ones_like(wave), wave], axis=-1)


def simulate(p, z, maturities, seed=0):
    """Yields in decimals a quarter."""
    rng, (a, b) = np.random.default_rng(seed), recursion(p, maturities)
    factors = [np.zeros(3)]
    for shock in rng.multivariate_normal(np.zeros(3), p.covariance, len(z) - 1):
        factors.append(p.intercept + p.transition @ factors[-1] + shock)
    return z @ p.impact + a + np.array(factors) @ b.T + rng.normal(0, p.noise, z.shape[:2])


def dense(p, z, maturities, first_variance=1e-4):
    """Mean and covariance of all factors, then those of all yields, then their covariance."""
    size, (a, b) = len(z), recursion(p, maturities)
    spread = np.linalg.inv(np.eye(3 * size) - np.kron(np.eye(size, k=-1), p.transition))
    shocks = np.kron(np.eye(size), p.covariance)
    shocks[:3, :3] = first_variance * np.eye(3)
    mean = spread @ np.concatenate([np.zeros(3), np.tile(p.intercept, size - 1)])
    covariance, design = spread @ shocks @ spread.T, np.kron(np.eye(size), b)
    of_yields = design @ covariance @ design.T + p.noise**2 * np.eye(len(design))
    yield_mean = (z @ p.impact + a).ravel() + design @ mean
    return mean, covariance, yield_mean, of_yields, covariance @ design.T


def population(seed=0):
    """Years by ages 0 to 85, with waves of births."""
    years, ages = np.arange(1950, 2031)[:, None], np.arange(86)
    born = years - ages
    noise = np.random.default_rng(seed).normal(0, 0.002, born.shape)
    counts = (1 + 0.25 * np.sin(born / 7) + 0.1 * np.sin(born / 3) + noise) * 0.99**ages
    return pd.DataFrame(counts, index=years[:, 0])


def canadian_panel(world_ages):
    """18 years of Canada's ages, and an α (κ = 2) by which they lower rates by 7 points."""
    quarters = pd.period_range("2000Q1", "2017Q4", freq="Q", name="date")
    people = by_year_and_age(single_ages(world_ages, "CAN"), 85)
    panel = make_panel(pd.DataFrame(np.nan, quarters, [1, 4, 8, 12, 20]), people, 5, phased=True)
    mean_age = (panel["shares"][:, 0].to_numpy() @ (np.arange(86) + 0.5) / 86).mean()
    return panel, np.array([0.012 + 0.4 * mean_age, -0.4])
