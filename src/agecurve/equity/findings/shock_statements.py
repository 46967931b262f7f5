"""Whether each qualitative claim of section 4 holds in the rebuilt equilibria.

A claim about "the equilibria" is tested on all three cases of Table 4.
"""

from itertools import product

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.findings.shock_variants import Variants
from agecurve.equity.markov.cohort import live
from agecurve.equity.markov.economy import BOND, EQUITY, RESTRICTED, UNRESTRICTED
from agecurve.equity.markov.moments import COHORTS, TYPES
from agecurve.equity.markov.study import Solved
from agecurve.equity.markov.tables import Cases, Panels

SLIGHT = 0.05  # how we read "essentially", as a relative difference or a share of variance
ROUGH = 0.15  # and "approximately" or "of the same order"
# Positions on the axes of cases, pyramids, cohorts and ages.
A, B, C = range(3)
FIRST, SECOND = LARGE, SMALL = range(2)
YOUNG, MIDDLE, RETIRED = range(3)


def statements(panels: Panels, variants: Variants) -> dict[str, int]:
    """1 for each claim that holds, 0 for each that does not."""
    cases = panels.cases
    with np.errstate(divide="ignore", invalid="ignore"):  # without risk, claims on risk fail
        claims = _prices(cases, variants.no_shocks) | _risk(cases) | _lives(cases)
        claims |= _favour(panels, variants)
    return {f"shocks_{id}": int(np.all(holds)) for id, holds in claims.items()}


def _mean(cases: Cases, column: str) -> Array:
    """[case, pyramid]"""
    return np.array([one.moments.pyramids[column] for one in cases])


def _by_state(cases: Cases, column: str) -> Array:
    """[case, pyramid, shock]"""
    return np.array([one.moments.states[column] for one in cases]).reshape(len(cases), 2, -1)


def _within(cases: Cases, column: str) -> Array:
    """The share of a pyramid's variance that remains once the shock is known."""
    variance = _by_state(cases, f"{column}_sd") ** 2 @ cases.case_a.economy.probabilities
    return variance / _mean(cases, f"{column}_sd") ** 2


def leverage_can_lose(solved: Solved) -> bool:
    """Equity loses to the bond when wages fall in pyramid 1, and beats it when they rise in 2."""
    economy, (exogenous, state) = solved.economy, solved.equilibrium.grid.nodes
    returns = live(solved.equilibrium, exogenous, state).young_returns
    after_high_wages, after_low_wages = np.hsplit(returns[..., EQUITY] - returns[..., BOND], 2)
    first = exogenous < economy.shocks
    return bool((after_low_wages[first] < 0).all() and (after_high_wages[~first] > 0).all())


def _prices(cases: Cases, certain: Solved) -> dict[str, np.ndarray]:
    economy = cases.case_a.economy
    price, rate, by_state = _mean(cases, "price"), _mean(cases, "rate"), _by_state(cases, "price")
    ratio = price[:, SECOND] / price[:, FIRST]
    income = np.outer(economy.young, economy.young_wages) + economy.dividends
    income += np.outer(economy.young[::-1], economy.middle_wages)
    covariance = (income * (by_state - price[..., None])) @ economy.probabilities
    moves = (by_state[:, SECOND, :, None] / by_state[:, FIRST, None, :]).max(axis=(1, 2))

    return {
        "prices_depend_on_history": _within(cases, "price") > 1e-6,
        "prices_follow_exogenous_state": np.array(
            [_within(cases, "price") < SLIGHT, _within(cases, "rate") < SLIGHT]
        ),
        "premium_varies_within_state": _within(cases, "premium") > 1 - SLIGHT,
        "price_higher_in_pyramid_2": ratio > 1,
        "rate_higher_in_pyramid_1": rate[:, FIRST] > rate[:, SECOND],
        "ratio_near_certain_ratio": abs(ratio / certain.price_ratios.price_ratio - 1) < ROUGH,
        "prices_covary_with_income": covariance > 0,
        "largest_rise_is_trough_to_peak": np.isclose(
            moves, [one.price_ratios.peak_to_trough for one in cases]
        ),
        "no_arbitrage_states": np.array([leverage_can_lose(one) for one in cases]),
        "price_cv_above_40": _mean(cases, "price_sd") / price > 0.4,
        "participation_lowers_rate": rate[B] < rate[A],
    }


def _risk(cases: Cases) -> dict[str, np.ndarray]:
    premium, risk, sharpe = (_mean(cases, name) for name in ("premium", "premium_sd", "sharpe"))
    return_risk = _by_state(cases, "equity_return_sd") / _by_state(cases, "premium_sd")
    price_cv = _mean(cases, "price_sd") / _mean(cases, "price")
    return {
        "premium_higher_in_pyramid_1": premium[:, FIRST] > premium[:, SECOND],
        "risk_higher_in_pyramid_1": risk[:, FIRST] > risk[:, SECOND],
        "premium_sd_near_return_sd": abs(return_risk - 1) < ROUGH,
        "sharpe_lower_in_pyramid_1_in_a": sharpe[A, FIRST] < sharpe[A, SECOND],
        "sharpe_reversed_in_b_and_c": sharpe[B:, FIRST] > sharpe[B:, SECOND],
        "sharpe_higher_in_b": sharpe[B] > sharpe[A],
        "sharpe_rises_more_in_pyramid_1": np.diff(sharpe[B] - sharpe[A]) < 0,
        "risk_similar_in_b": abs(risk[B] / risk[A] - 1) < ROUGH,
        "premium_ordered_a_c_b": (premium[A] < premium[C]) & (premium[C] < premium[B]),
        "risk_lower_in_c": (risk[C] < risk[A]) & (price_cv[C] < price_cv[A]),
    }


def _life(solved: Solved, column: str) -> Array:
    """[cohort (large, small), age, type]"""
    rows = solved.moments.ages.pivot(index=["cohort", "age"], columns="type", values=column)
    order = list(product(COHORTS, ("young", "middle", "retired")))
    return rows.loc[order].filter(TYPES).to_numpy().reshape(2, 3, -1)


def _welfare(solved: Solved) -> Array:
    """The steady consumption that is worth as much as a life, [cohort, type]."""
    return solved.moments.cohorts["equivalent"].to_numpy().reshape(2, -1)


def _lives(cases: Cases) -> dict[str, np.ndarray]:
    mean, sd = ([_life(one, x) for one in cases] for x in ("consumption", "consumption_sd"))
    equity, bond = (_life(cases.case_a, x)[..., UNRESTRICTED] for x in ("equity", "bond"))
    own_equity, own_bond = (
        _life(cases.case_c, x)[:, YOUNG, RESTRICTED] for x in ("equity", "bond")
    )
    loss_b, loss_c = (
        mean[case][..., UNRESTRICTED] - mean[case][..., RESTRICTED] for case in (B, C)
    )
    cost_b, cost_c = (
        1 - _welfare(one)[:, RESTRICTED] / _welfare(one)[:, UNRESTRICTED] for one in cases[B:]
    )
    saving, small_losses = equity + bond, loss_c[SMALL] / mean[C][SMALL, :, UNRESTRICTED]
    return {
        "young_borrow_to_buy_equity": (bond[:, YOUNG] < 0) & (equity[:, YOUNG] > 0),
        "constrained_young_at_limit": np.array([*own_bond, own_equity[SMALL]]) == 0,
        "middle_aged_hold_both": (bond[:, MIDDLE] > 0) & (equity[:, MIDDLE] > 0),
        "large_middle_aged_hold_more_equity": np.diff(equity[:, MIDDLE] / saving[:, MIDDLE]) < 0,
        "volatility_doubles_in_b": (sd[B] / sd[A])[:, MIDDLE:, UNRESTRICTED].mean() > 2,
        "small_cohort_consumes_more": np.hstack([np.diff(c.sum(1), axis=0) for c in mean]) > 0,
        "small_cohort_better_off": np.hstack([np.diff(_welfare(x), axis=0) for x in cases]) > 0,
        "large_young_save_small_borrow": saving[LARGE, YOUNG] > 0 > saving[SMALL, YOUNG],
        "exclusion_costs_large_cohort_more": cost_b[LARGE] > cost_b[SMALL] > 0,
        "exclusion_steadies_consumption": sd[B][..., RESTRICTED] < sd[B][..., UNRESTRICTED],
        "exclusion_costs_most_after_youth": loss_b[:, MIDDLE:] > loss_b[:, [YOUNG]],
        "borrowing_limit_costs_less": cost_c.mean() < cost_b.mean(),
        "small_constrained_lose_only_young": small_losses[YOUNG]
        > SLIGHT
        > max(small_losses[MIDDLE:]),
        "large_constrained_lose_at_all_ages": loss_c[LARGE] > 0,
    }


def _favour(panels: Panels, variants: Variants) -> dict[str, np.ndarray]:
    """Footnote 17, with the small cohort's advantage measured in mean lifetime consumption."""

    def favour(solved: Solved) -> Array:
        large, small = _life(solved, "consumption")[..., UNRESTRICTED].sum(axis=1)
        return small / large

    claims = {
        "favour_grows_with_cohort_gap": favour(panels.cases.case_a)
        > favour(variants.closer_cohorts),
        "favour_grows_with_shocks": favour(panels.cases.case_a) > favour(variants.no_shocks),
    }
    if len(by_aversion := [favour(one) for one in panels.low_ratio.values()]) > 1:
        claims["favour_grows_with_risk_aversion"] = np.diff(by_aversion) > 0
    return claims
