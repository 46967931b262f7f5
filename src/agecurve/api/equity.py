"""The overlapping generations of Geanakoplos, Magill and Quinzii (2004)."""

from typing import Any

import pandas as pd

from agecurve.config.economies import OwnEconomy, PaperEconomies
from agecurve.config.equity import Certain
from agecurve.config.validate import validate_section
from agecurve.steps.equity.economy import economy
from agecurve.steps.equity.three_periods import plain_economy


def solve_certain_economy(**settings: Any) -> pd.DataFrame:
    """The economy of section 2, in which large and small cohorts alternate and nothing is random.

    In each age pyramid, the savings of the young and the middle-aged equal the price of equity,
    and equity returns what bonds do: `q[1] = b[1] (D + q[2])`, and the reverse.

    Args:
        **settings: Keys under `equity.certain`, such as `small` or `risk_aversion`.

    Returns:
        By pyramid (in 1 the young are many): the equity `price`, its ratios to yearly dividends
        and earnings, the `rate` in percent a year, and consumption by age, in the unit of wages.

    Example:
        >>> solve_certain_economy()["price"].round(1).tolist()
        [52.2, 120.2]
    """
    solved = plain_economy(validate_section(Certain, settings))
    return solved.set_index("pyramid").filter(regex="^(price|pd|pe|rate|consumption_.*)$")


def solve_economy(**settings: Any) -> pd.DataFrame:
    """The Markov equilibrium of section 4, with shocks to wages and dividends.

    It solves the Euler equations `q u'(c) = δ E[(q' + D') u'(c')]` for equity, and the like for
    bonds, with both markets clearing. Errors above 1e-6 off the grid raise `ConvergenceError`.

    Args:
        **settings: The keys of an entry of `equity.economies`, such as `case` or `risk_aversion`.

    Returns:
        The rows of `equity/economies/<name>.csv`: by pyramid and shock, the mean equity `price`,
        and the `rate` and `premium` in percent a year.

    Example:
        >>> solve_economy(case="B")["price"].max().round().item()
        297.0
    """
    calibration, checks = validate_section(OwnEconomy, settings), PaperEconomies()
    name, limits = "of these settings", (checks.tolerance, checks.histories, checks.periods)
    return economy(name, calibration, *limits, seed=0)["means"]
