"""The paper's economies with shocks, and what Tables 4, 5, 6 and 10 show of them."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import NamedTuple

import pandas as pd

from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.moments import Moments
from agecurve.equity.markov.study import Check, Solved, solve_and_check

CONSUMPTION_SCALE = 10_000  # of Table 6


class Cases(NamedTuple):
    """The panels of Tables 4, 5 and 6. Their names begin the ids of their numbers."""

    case_a: Solved
    case_b: Solved
    case_c: Solved


class Panels(NamedTuple):
    cases: Cases
    low_ratio: dict[str, Solved]  # Table 10, by name, in order of risk aversion

    @property
    def by_name(self) -> dict[str, Solved]:
        return self.cases._asdict() | self.low_ratio


def solve_panels(
    base: Economy,
    no_equity_share: float,
    no_borrowing_share: float,
    low_ratio: Economy,
    risk_aversions: Sequence[float],
    check: Check,
) -> Panels:
    """The economies of Tables 4, 5 and 6, and those of Table 10.

    Args:
        base: Case A, in which all trade freely.
        no_equity_share: The share of each cohort that holds no equity in case B.
        no_borrowing_share: The share that cannot borrow or sell short while young in case C.
        low_ratio: The economy of Table 10, whose cohorts differ less.
        risk_aversions: The α of each of its panels.
        check: The accuracy asked of each.
    """
    cases = (
        base,
        replace(base, case="B", restricted_share=no_equity_share),
        replace(base, case="C", restricted_share=no_borrowing_share),
    )
    table_10 = {
        f"low_ratio_alpha{alpha:g}".replace(".", "_"): replace(low_ratio, risk_aversion=alpha)
        for alpha in sorted(risk_aversions)
    }
    return Panels(
        Cases(*(solve_and_check(*case, check) for case in zip(Cases._fields, cases, strict=True))),
        {name: solve_and_check(name, economy, check) for name, economy in table_10.items()},
    )


def lives(solved: Solved) -> pd.DataFrame:
    """Table 6: a row for each cohort, type and age, with the prices that it meets.

    Consumption is on the table's scale. `utility` is the expected value of equation (1). The paper
    prints `utility_as_printed`, which multiplies by 1 - α where u divides by it.
    """
    found = solved.moments
    by_age = found.ages.assign(age=pd.Categorical(found.ages["age"], found.ages["age"].unique()))
    rows = found.cohorts.merge(by_age.sort_values("age")).merge(found.pyramids)
    rows[["consumption", "consumption_sd"]] *= CONSUMPTION_SCALE
    shown = [f"{x}{end}" for x in ("consumption", "price", "rate") for end in ("", "_sd")]
    return rows[["cohort", "type", "age", *shown, "utility"]].assign(
        utility_as_printed=(1 - solved.economy.risk_aversion) ** 2 * rows["utility"]
    )


def stacked(panels: Panels) -> dict[str, pd.DataFrame]:
    """Each table of `Moments` and `lives` over all panels, and `economies`, with a row for each."""
    own = {name: s.moments._asdict() | {"lives": lives(s)} for name, s in panels.by_name.items()}
    tables = {
        table: pd.concat({name: each[table] for name, each in own.items()}, names=["economy"])
        .reset_index(level="economy")
        .reset_index(drop=True)
        for table in (*Moments._fields, "lives")
    }
    rows = [
        {"economy": name, "table": 10 if name in panels.low_ratio else 4}
        | asdict(solved.economy)
        | {"nodes": len(solved.equilibrium.policy)}
        | solved.accuracy._asdict()
        | solved.price_ratios._asdict()
        for name, solved in panels.by_name.items()
    ]
    return tables | {"economies": pd.DataFrame(rows)}
