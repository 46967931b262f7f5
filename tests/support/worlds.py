"""Societies and markets whose pensions can be worked out by hand."""

import numpy as np

from agecurve.pensions.schemes.society import Ages, Economy, People, society
from agecurve.pensions.schemes.world import World

N, G, R, INFLATION = -0.002, 0.005, 0.025, 0.02
AGE, YEARS, FIRST_YEAR, BORN = np.arange(121), 210, 2000, 1979
HAZARD = np.exp(-11.5 + 0.105 * AGE)
SURVIVORS = np.exp(HAZARD - HAZARD.cumsum())
AGES = Ages(21, 65, 0.0)


def flat_curves(rates):
    """Bond prices on a flat curve at each year's and scenario's rate."""
    return lambda t, count: np.exp(-np.outer(np.arange(count), rates[t]))


def steady(foreseen=1.0, count=1, inflation=INFLATION):
    """Births grow at N, wages at G, and all assets return R."""
    size = SURVIVORS * np.exp(N * (np.arange(YEARS)[:, None, None] - AGE))
    shape = (YEARS, count, 121)
    people = People(
        FIRST_YEAR,
        np.broadcast_to(size, shape),
        np.broadcast_to(HAZARD, shape),
        lambda year, age: foreseen * HAZARD[None, age:],
        np.broadcast_to(HAZARD, (YEARS + 120, 121)),
    )
    rates = [np.full(shape[:2], rate) for rate in (G, R, R, R, inflation, R + inflation)]
    return people, Economy(*rates[:-1], flat_curves(rates[-1]))


def rough(seed, mortality=0.02):
    """Random returns, wages, prices and yields, and mortality that moves unevenly."""
    rng, (people, economy) = np.random.default_rng(seed), steady(count=3)
    gains = np.exp(-rng.normal(mortality / 2, mortality, (YEARS, 3, 1)).cumsum(axis=0))
    shocked = [
        rate + rng.normal(0, sd, rate.shape)
        for rate, sd in zip(economy, (0.02, 0.2, 0.05, 0.01, 0.015), strict=False)
    ]
    curves = flat_curves(rng.normal(0.03, 0.005, (YEARS, 3)))
    return people._replace(death_rates=people.death_rates * gains), Economy(*shocked, curves)


def world(parts, ages=AGES):
    return World(society(parts[0], ages), parts[1])
