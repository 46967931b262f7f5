"""Solve named economies, check them off the grid, and gather what the tables show."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from agecurve.equity.markov.accuracy import Accuracy, accuracy
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.moments import Moments, moments
from agecurve.equity.markov.solver import Equilibrium, solve
from agecurve.errors import ConvergenceError

log = logging.getLogger(__name__)

CASES = ("case_a", "case_b", "case_c")
LOW_RATIO = "low_ratio_alpha"  # how the names of Table 10's economies begin
# Two variants of case A that the text compares it with, and that no table shows.
NO_SHOCKS, CLOSER_COHORTS = "no_shocks", "closer_cohorts"


class Check(NamedTuple):
    """The largest error allowed, and the simulation on which errors are measured."""

    tolerance: float = 1e-6
    histories: int = 500
    periods: int = 20
    seed: int = 0


class Solved(NamedTuple):
    """An equilibrium that has passed its check."""

    equilibrium: Equilibrium
    accuracy: Accuracy
    moments: Moments

    @property
    def price_ratios(self) -> dict[str, float]:
        """The line below each panel of Table 4. The peak is (Δ₂, s₁) and the trough (Δ₁, s₄)."""
        mean = self.moments.pyramids["price"].to_numpy()
        by_state = self.moments.states["price"].to_numpy().reshape(2, -1)
        peak, trough = by_state[1, 0], by_state[0, -1]
        return {
            "price_ratio": mean[1] / mean[0],
            "peak_to_trough": peak / trough,
            "trough_to_peak": trough / peak,
        }


def solve_and_check(name: str, economy: Economy, check: Check) -> Solved:
    """Raises `ConvergenceError`, with `name` and the residual, unless the check is passed."""
    try:
        equilibrium = solve(economy, check.tolerance)
        errors = accuracy(equilibrium, check.histories, check.periods, check.seed)
        errors.require(check.tolerance)
        solved = Solved(equilibrium, errors, moments(equilibrium))
    except ConvergenceError as error:
        raise ConvergenceError(f"The economy '{name}' was not solved: {error}.") from None
    log.info("%s: %d nodes, largest error %.0e", name, len(equilibrium.policy), max(errors))
    return solved


def paper_economies(
    base: Economy,
    no_equity_share: float,
    no_borrowing_share: float,
    low_ratio: Economy,
    risk_aversions: Sequence[float],
) -> dict[str, Economy]:
    """The economies of Tables 4 and 10, then the two variants, by name."""
    means: dict[str, Any] = {
        name: (float(np.dot(base.probabilities, getattr(base, name))),) * base.shocks
        for name in ("young_wages", "middle_wages", "dividends")
    }
    return {
        "case_a": base,
        "case_b": replace(base, case="B", restricted_share=no_equity_share),
        "case_c": replace(base, case="C", restricted_share=no_borrowing_share),
        **{
            f"{LOW_RATIO}{alpha:g}".replace(".", "_"): replace(low_ratio, risk_aversion=alpha)
            for alpha in sorted(risk_aversions)
        },
        NO_SHOCKS: replace(base, **means),
        CLOSER_COHORTS: low_ratio,
    }


def stacked(solved: Mapping[str, Solved]) -> dict[str, pd.DataFrame]:
    """Each table of `Moments` over all economies, and `economies`, with a row for each."""
    tables = {
        field: pd.concat(
            {name: getattr(s.moments, field) for name, s in solved.items()}, names=["economy"]
        )
        .reset_index(level="economy")
        .reset_index(drop=True)
        for field in Moments._fields
    }
    rows = [
        {"economy": name, **asdict(s.equilibrium.economy), "nodes": len(s.equilibrium.policy)}
        | s.accuracy._asdict()
        | s.price_ratios
        for name, s in solved.items()
    ]
    return tables | {"economies": pd.DataFrame(rows)}
