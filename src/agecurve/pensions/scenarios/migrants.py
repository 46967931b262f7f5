"""From rates of migration per 1,000 people to persons, so that no age can be emptied.

    arrivals_x = n_x P / 1000                 if n_x > 0
    arrivals_x = n_x (P_x / s_x) / 1000       if n_x < 0

P is the population, P_x the cohort that is x at the end of the year, and s_x the share which that
age had in the first year. So immigrants come in proportion to the whole population, and emigrants
leave in proportion to those of their own sex and age who are there. In the first year both agree.

As a population ages, fewer then leave than the rates say. A long-run level that is given in persons
must hold all the same, so its emigrants are scaled back to their total, but by at most a factor 2.
"""

from typing import NamedTuple, Self

import numpy as np

from agecurve.common.array_ops import library, total
from agecurve.common.arrays import Array
from agecurve.pensions.scenarios.model import Model

MOST_MAKING_UP = 2.0
SMALLEST_SHARE = 1e-5  # of an age, which in a small country may have no one


class PerThousand(NamedTuple):
    """What turns each sex's part of the rates into persons."""

    per_head: Array  # 1 / s_x, times the number of sexes
    fixed: Array | None  # by age, the rates that stand for a long-run level in persons, if any
    first_population: Array

    @classmethod
    def of(cls, model: Model) -> Self:
        schedule = model.migration_schedule
        people = np.sum([lives.population for lives in model.lives], axis=0)
        shares = _cohorts(people, len(schedule.loading)) / people.sum()
        level = model.long_run_migration
        fixed = None if level is None else 1000 * level / people.sum() * schedule.loading[:, 0]
        per_head = len(model.lives) / np.maximum(shares, SMALLEST_SHARE)
        return cls(per_head, fixed, np.array(people.sum()))

    def arrivals(self, rates: Array, people: Array) -> Array:
        """Net migrants in persons, as (sex, scenario, age), by the equations above.

        Args:
            rates: One sex's part of n_x, per 1,000 people of all ages, as (scenario, age). The
                age is that at the end of the year.
            people: Persons on 1 January, as (sex, scenario, age).
        """
        xp = library(people)
        everyone = xp.maximum(total(people).sum(axis=0), 1.0)[:, None]
        present = _cohorts(people, rates.shape[-1]) * self.per_head
        if self.fixed is not None:
            rates = rates + self.fixed * (self.first_population / everyone - 1)
            leaving = xp.maximum(-rates, 0.0)
            found = total(leaving, present).mean(axis=0)[:, None]
            wanted = total(leaving)[:, None] * everyone
            present = present * xp.minimum(wanted / xp.maximum(found, 1e-300), MOST_MAKING_UP)
        return rates * xp.where(rates > 0, everyone, present) / 1000


def _cohorts(people: Array, ages: int) -> Array:
    """The people of 1 January by their age on 31 December. Infants stand for the unborn."""
    return library(people).concatenate([people[..., :1], people[..., : ages - 1]], axis=-1)
