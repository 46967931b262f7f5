"""What one cohort pays and gets on each birthday, from the entry age to the last age.

Arrays are (age, scenario). Amounts are per survivor, in real wages of the first year.
"""

from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.schemes.design import Ages, Plan
from agecurve.pensions.schemes.society import Economy, Society, retired_share


class Career(NamedTuple):
    """A cohort's path through the years."""

    ages: Ages
    survivors: Array  # l, of one person at the entry age
    expected_survival: Array  # from each age to the next, as foreseen at the pension age
    retired: Array  # share of the year
    wage: Array
    support: Array
    legacy: Array
    stocks: Array  # real gross returns until the next birthday
    bonds: Array


class Flows(NamedTuple):
    """The yearly contribution of one who works, and the yearly pension of one who is retired."""

    contribution: Array
    pension: Array


def career(society: Society, economy: Economy, born: int) -> Career:
    """The cohort born in that year, which must not enter before the first."""
    people, ages = society.people, society.ages
    age = np.arange(ages.entry, people.death_rates.shape[-1])
    rows = born + age - people.first_year
    rates = people.death_rates[rows, :, age]
    expected = np.ones_like(rates)
    foreseen = people.expected_rates(born + ages.pension, ages.pension)
    expected[age >= ages.pension] = np.exp(-foreseen.T)
    return Career(
        ages,
        survivors=np.exp(rates - rates.cumsum(axis=0)),
        expected_survival=expected,
        retired=retired_share(age[:, None].astype(float), society.pension_age[rows]),
        wage=np.exp(economy.wages.cumsum(axis=0) - economy.wages)[rows],
        support=society.support[rows],
        legacy=society.legacy[rows],
        stocks=np.exp(economy.stocks[rows]),
        bonds=np.exp(economy.bonds[rows]),
    )


def pay_as_you_go(career: Career, plan: Plan) -> Flows:
    """Pay τw and get τwS; or, with a fixed benefit, get βw and pay βw / S."""
    if plan.benefit is None:
        return Flows(paid := plan.contribution * career.wage, paid * career.support)
    return Flows(plan.benefit * career.wage / career.support, plan.benefit * career.wage)


def gross_returns(career: Career, plan: Plan) -> Array:
    """Of stocks and bonds, rebalanced yearly, after the fee.

    A life-cycle share of stocks moves in a straight line from the entry to the pension age.
    """
    entry, pension = career.ages.entry, career.ages.pension
    age = entry + np.arange(len(career.wage))
    share = np.interp(age, [entry, pension], np.broadcast_to(plan.equity, 2))[:, None]
    return (share * career.stocks + (1 - share) * career.bonds) * np.exp(-plan.fee)


def funded(career: Career, plan: Plan, saved: Array | float = 1.0) -> Flows:
    """Invest `saved` times τw; survivors inherit. The pension is the capital over the annuity
    factor ä_a = retired_a + exp(-assumed return) p_a ä_{a+1}, with p the expected survival.

    So it follows realised less assumed return and mortality, and the last age empties the fund.
    """
    paid = plan.contribution * career.wage
    deposits = career.survivors * (1 - career.retired) * saved * paid
    discount = np.exp(-plan.assumed_return) * career.expected_survival
    annuity = career.retired.copy()
    for a in reversed(range(len(annuity) - 1)):
        annuity[a] += discount[a] * annuity[a + 1]

    growth, pension = gross_returns(career, plan), np.empty_like(annuity)
    fund = np.zeros(annuity.shape[1])  # of the whole cohort
    for a, deposit in enumerate(deposits):
        fund += deposit
        pension[a] = fund / annuity[a]
        fund = (fund - career.retired[a] * pension[a]) * growth[a]
    return Flows(paid, pension / career.survivors)


def flows(career: Career, plan: Plan) -> Flows:
    """The plan's mix of the two."""
    parts = zip(funded(career, plan), pay_as_you_go(career, plan), strict=True)
    return Flows(*(plan.funded * own + (1 - plan.funded) * shared for own, shared in parts))


def after_switch(career: Career, plan: Plan, own: Flows) -> Flows:
    """`own`, with the levy that honours the rights earned when all was pay-as-you-go."""
    levy = plan.funded * pay_as_you_go(career, plan).contribution * career.legacy
    return own._replace(contribution=own.contribution + levy)
