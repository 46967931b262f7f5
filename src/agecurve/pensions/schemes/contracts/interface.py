"""What a contract is. Amounts are per survivor, in real wages of the first year."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.schemes.world import World


class Flows(NamedTuple):
    """The yearly contribution of one who works, and the yearly pension of one who is retired.

    `gains` is what the member's share of a fund earns above cash in the coming year, discounted
    at cash. Its risk-neutral mean is zero, so it serves only to take noise out of net values.
    """

    contribution: Array
    pension: Array
    gains: Array | float = 0.0


class Payments(NamedTuple):
    """One year of a contract: `Flows` for all ages, each as (age, scenario) or broadcast to it."""

    contribution: Array
    pension: Array
    gains: Array | float = 0.0
    gauges: Mapping[str, Array] = {}  # the scheme's health by name, as fractions by scenario
    assets: Array | float = 0.0  # of the whole fund, after these payments


class Settlement(NamedTuple):
    """Each cohort's flows along its career, and the rest of `Payments` as (year, scenario)."""

    flows: Mapping[int, Flows]
    gauges: Mapping[str, Array] = {}
    assets: Array | float = 0.0


class Contract(Protocol):
    """A rule that turns contributions into pensions."""

    @property
    def contribution(self) -> float:
        """τ, the share of the wage that is paid in."""

    @property
    def assumed_return(self) -> float:
        """The real return at which those alive at the start have built their opening rights."""

    def settle(self, world: World, cohorts: Sequence[int]) -> Settlement:
        """What those born in the years `cohorts` pay and get in each of the world's scenarios.

        The flows of a cohort are (age, scenario) along `world.career(born)`. They are per survivor
        and a year, in real wages of the first year.
        """


def follow(world: World, cohorts: Sequence[int], years: Iterable[Payments]) -> Settlement:
    """Pick the cohorts out of a contract that settles with all ages, one year at a time."""
    people, entry = world.society.people, world.society.ages.entry
    count, scenarios, ages = people.population.shape
    shape = ages - entry, scenarios
    first_places = people.first_year - np.array(cohorts) - entry
    record, assets = np.empty((3, len(cohorts), count, scenarios)), np.empty((count, scenarios))
    gauges = defaultdict(list)
    for t, payments in enumerate(years):
        places = np.clip(first_places + t, 0, shape[0] - 1)
        for kept, amounts in zip(record, payments[:3], strict=True):
            kept[:, t] = np.broadcast_to(amounts, shape)[places]
        for name, values in payments.gauges.items():
            gauges[name].append(values)
        assets[t] = payments.assets
    flows = {
        born: Flows(*record[:, place, world.career(born).years])
        for place, born in enumerate(cohorts)
    }
    return Settlement(flows, {name: np.array(rows) for name, rows in gauges.items()}, assets)
