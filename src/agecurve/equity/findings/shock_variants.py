"""Two variants of case A that the text compares it with, and that no table shows."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from agecurve.equity.markov.study import Check, Solved, solve_and_check
from agecurve.equity.markov.tables import Panels


class Variants(NamedTuple):
    no_shocks: Solved  # wages and dividends at their means
    closer_cohorts: Solved  # Table 10 at Table 4's risk aversion


def solve_variants(panels: Panels, check: Check) -> Variants:
    base, table_10 = panels.cases.case_a.economy, {s.economy: s for s in panels.low_ratio.values()}
    means: dict[str, Any] = {
        name: (float(np.dot(base.probabilities, getattr(base, name))),) * base.shocks
        for name in ("young_wages", "middle_wages", "dividends")
    }
    closer = replace(next(iter(table_10)), risk_aversion=base.risk_aversion)
    return Variants(
        solve_and_check("no_shocks", replace(base, **means), check),
        table_10.get(closer) or solve_and_check("closer_cohorts", closer, check),
    )
