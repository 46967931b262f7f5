"""Every number of Tables 4, 5, 6 and 10 and of the text about them, as {id: number}."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from agecurve.equity.findings.shock_variants import Variants
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Solved
from agecurve.equity.markov.tables import Panels, lives

PRICES = ("price", "pe", "rate", "premium")


def numbers(panels: Panels, variants: Variants) -> dict[str, float]:
    """Ids read <economy>_<quantity>_<pyramid>, then the shock where there is one.

    What is undefined, such as a Sharpe ratio without risk, is left out.
    """
    found: dict[str, float] = {}
    for name, one in panels.by_name.items():
        own = _prices(one) | ({} if name in panels.low_ratio else _agents(one))
        found |= {f"{name}_{id}": value for id, value in own.items()}
    text = _calibration(panels.cases.case_a.economy) | _comparisons(panels, variants.closer_cohorts)
    found |= {f"shocks_{id}": value for id, value in text.items()}
    errors = pd.DataFrame([one.accuracy for one in (*panels.by_name.values(), *variants)]).max()
    found |= {
        "max_euler_error": errors["euler"],
        "max_complementarity_error": errors["complementarity"],
        "max_market_error": errors.filter(like="market").max(),
        "max_walras_error": errors["walras"],
    }
    return {id: float(value) for id, value in found.items() if np.isfinite(value)}


def _with_sd(names: tuple[str, ...]) -> list[str]:
    return [f"{name}{ending}" for name in names for ending in ("", "_sd")]


def _prices(solved: Solved) -> dict[str, float]:
    """Tables 4 and 10."""
    states, pyramids = solved.moments.states, solved.moments.pyramids
    found = solved.price_ratios._asdict()
    for row in states.to_dict("records"):
        found |= {f"{x}_{row['pyramid']}_s{row['state']}": row[x] for x in _with_sd(PRICES)}
    for row in pyramids.to_dict("records"):
        found |= {f"{x}_{row['pyramid']}": row[x] for x in [*_with_sd(PRICES), "sharpe"]}
    return found | {"peak_price": solved.peak["price"], "trough_price": solved.trough["price"]}


def _agents(solved: Solved) -> dict[str, float]:
    """Tables 5 and 6, and each age's percentage of all equity."""
    ages = solved.moments.ages
    found: dict[str, float] = {}
    for row in ages.to_dict("records"):
        who, pyramid = f"{row['type']}_{row['age']}", row["pyramid"]
        holdings = () if row["age"] == "retired" else ("equity", "bond")
        found |= {f"{who}_{x}_{pyramid}": row[x] for x in _with_sd(("consumption", *holdings))}
    for row in lives(solved).to_dict("records"):
        who = f"{row['cohort']}_{row['type']}"
        found |= {f"{who}_{row['age']}_{x}": row[x] for x in _with_sd(("consumption",))}
        found[f"{who}_utility"] = row["utility"]
    equity = (ages["number"] * ages["equity"]).groupby([ages["pyramid"], ages["age"]]).sum()
    for pyramid in (1, 2):
        for age in ("young", "middle"):
            share = equity[pyramid, age] / equity[pyramid].sum()
            found[f"{age}_equity_share_{pyramid}"] = 100 * share
    return found


def _calibration(economy: Economy) -> dict[str, float]:
    """The risk structure of section 4: coefficients of variation in percent, and a correlation."""
    p = np.array(economy.probabilities)
    wages = economy.young.mean() * np.add(economy.young_wages, economy.middle_wages)
    series = {
        "young_wage": economy.young_wages,
        "middle_wage": economy.middle_wages,
        "dividend": economy.dividends,
        "income": wages + economy.dividends,
    }
    found = {
        f"{name}_cv": 100 * np.cov(x, aweights=p, ddof=0) ** 0.5 / (p @ x)
        for name, x in series.items()
    }
    if np.ptp(wages) and np.ptp(economy.dividends):
        covariance = np.cov(wages, economy.dividends, aweights=p)
        found["wage_dividend_correlation"] = covariance[0, 1] / np.diag(covariance).prod() ** 0.5
    return found


def _comparisons(panels: Panels, closer: Solved) -> dict[str, float]:
    """Ratios in section 4, and the ranges that section 5 sets beside the US record."""
    quoted = [*panels.cases, closer]
    ranges: dict[str, ArrayLike] = {
        "decline": [100 * (1 - one.price_ratios.trough_to_peak) for one in quoted],
        "peak_to_trough": [one.price_ratios.peak_to_trough for one in panels.cases],
        "trough_pe": [one.trough["pe"] for one in quoted],
        "peak_pe": [one.peak["pe"] for one in quoted],
        "rate": [one.moments.states["rate"] for one in panels.by_name.values()],
    }
    found = {f"{name}_low": np.min(values) for name, values in ranges.items()}
    found |= {f"{name}_high": np.max(values) for name, values in ranges.items()}

    free, limited = (
        one.moments.ages.query("type == 'unrestricted'").set_index(["pyramid", "age"])
        for one in (panels.cases.case_a, panels.cases.case_b)
    )
    saver = free.loc[1, "middle"]
    return found | {
        "closer_cohorts_peak_to_trough": closer.price_ratios.peak_to_trough,
        "middle_bond_to_equity_1": saver["bond"] / saver["equity"],
        "case_b_equity_multiple": (limited["equity"] / free["equity"]).mean(),
    }
