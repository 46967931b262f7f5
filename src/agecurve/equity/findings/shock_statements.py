"""Whether each qualitative claim of section 4 holds in the rebuilt equilibria.

A claim about "the equilibria" is tested on all three cases of Table 4.
"""

from collections.abc import Mapping

import numpy as np

from agecurve.common.arrays import Array
from agecurve.equity.markov.cohort import live
from agecurve.equity.markov.economy import BOND, EQUITY
from agecurve.equity.markov.study import CASES, CLOSER_COHORTS, LOW_RATIO, NO_SHOCKS, Solved

SMALL = 0.05  # how we read "essentially", as a relative difference or a share of variance
ROUGH = 0.15  # and "approximately" or "of the same order"
A, B, C = range(3)


def statements(solved: Mapping[str, Solved]) -> dict[str, int]:
    """1 for each claim that holds, 0 for each that does not."""
    cases = [solved[name] for name in CASES]
    with np.errstate(divide="ignore", invalid="ignore"):  # without risk, claims on risk fail
        claims = _prices(cases, solved[NO_SHOCKS]) | _risk(cases) | _lives(cases) | _favour(solved)
    return {f"shocks_{id}": int(np.all(holds)) for id, holds in claims.items()}


def _mean(cases: list[Solved], column: str) -> Array:
    """[case, pyramid]"""
    return np.array([one.moments.pyramids[column] for one in cases])


def _by_state(cases: list[Solved], column: str) -> Array:
    """[case, pyramid, shock]"""
    return np.array([one.moments.states[column] for one in cases]).reshape(len(cases), 2, -1)


def _within(cases: list[Solved], column: str) -> Array:
    """The share of a pyramid's variance that remains once the shock is known."""
    variance = _by_state(cases, f"{column}_sd") ** 2 @ cases[A].equilibrium.economy.probabilities
    return variance / _mean(cases, f"{column}_sd") ** 2


def _prices(cases: list[Solved], certain: Solved) -> dict[str, np.ndarray]:
    economy = cases[A].equilibrium.economy
    price, rate, by_state = _mean(cases, "price"), _mean(cases, "rate"), _by_state(cases, "price")
    ratio = price[:, 1] / price[:, 0]
    income = np.outer(economy.young, economy.young_wages) + economy.dividends
    income += np.outer(economy.young[::-1], economy.middle_wages)
    covariance = (income * (by_state - price[..., None])) @ economy.probabilities
    moves = (by_state[:, 1, :, None] / by_state[:, 0, None, :]).max(axis=(1, 2))

    losses = []
    for one in cases:
        exogenous, state = one.equilibrium.grid.nodes
        returns = live(one.equilibrium, exogenous, state).young_returns
        excess, rising = returns[..., EQUITY] - returns[..., BOND], exogenous < economy.shocks
        losses.append((excess[rising, 2:] < 0).all() and (excess[~rising, :2] > 0).all())
    return {
        "prices_depend_on_history": _within(cases, "price") > 1e-6,
        "prices_follow_exogenous_state": np.array(
            [_within(cases, "price") < SMALL, _within(cases, "rate") < SMALL]
        ),
        "premium_varies_within_state": _within(cases, "premium") > 1 - SMALL,
        "price_higher_in_pyramid_2": ratio > 1,
        "rate_higher_in_pyramid_1": rate[:, 0] > rate[:, 1],
        "ratio_near_certain_ratio": abs(ratio / certain.price_ratios["price_ratio"] - 1) < ROUGH,
        "prices_covary_with_income": covariance > 0,
        "largest_rise_is_trough_to_peak": np.isclose(moves, by_state[:, 1, 0] / by_state[:, 0, -1]),
        "no_arbitrage_states": np.array(losses),
        "price_cv_above_40": _mean(cases, "price_sd") / price > 0.4,
        "participation_lowers_rate": rate[B] < rate[A],
    }


def _risk(cases: list[Solved]) -> dict[str, np.ndarray]:
    premium, risk, sharpe = (_mean(cases, name) for name in ("premium", "premium_sd", "sharpe"))
    return_risk = _by_state(cases, "equity_return_sd") / _by_state(cases, "premium_sd")
    price_cv = _mean(cases, "price_sd") / _mean(cases, "price")
    return {
        "premium_higher_in_pyramid_1": premium[:, 0] > premium[:, 1],
        "risk_higher_in_pyramid_1": risk[:, 0] > risk[:, 1],
        "premium_sd_near_return_sd": abs(return_risk - 1) < ROUGH,
        "sharpe_lower_in_pyramid_1_in_a": sharpe[A, 0] < sharpe[A, 1],
        "sharpe_reversed_in_b_and_c": sharpe[B:, 0] > sharpe[B:, 1],
        "sharpe_higher_in_b": sharpe[B] > sharpe[A],
        "sharpe_rises_more_in_pyramid_1": np.diff(sharpe[B] - sharpe[A]) < 0,
        "risk_similar_in_b": abs(risk[B] / risk[A] - 1) < ROUGH,
        "premium_ordered_a_c_b": (premium[A] < premium[C]) & (premium[C] < premium[B]),
        "risk_lower_in_c": (risk[C] < risk[A]) & (price_cv[C] < price_cv[A]),
    }


def _life(solved: Solved, column: str) -> Array:
    """[cohort (large, small), age, type]"""
    by_pyramid = solved.moments.ages[column].to_numpy().reshape(2, 3, -1)
    return np.stack([by_pyramid[:, 0], by_pyramid[::-1, 1], by_pyramid[:, 2]], axis=1)


def _welfare(solved: Solved) -> Array:
    """The steady consumption that is worth as much as a life, [cohort, type]."""
    return solved.moments.cohorts["equivalent"].to_numpy().reshape(2, -1)


def _lives(cases: list[Solved]) -> dict[str, np.ndarray]:
    mean, sd = ([_life(one, x) for one in cases] for x in ("consumption", "consumption_sd"))
    equity, bond = (_life(cases[A], asset)[..., 0] for asset in ("equity", "bond"))
    held = {asset: _life(cases[C], asset)[:, 0, 1] for asset in ("equity", "bond")}
    loss_b, loss_c = (mean[case][..., 0] - mean[case][..., 1] for case in (B, C))
    cost_b, cost_c = (1 - _welfare(one)[:, 1] / _welfare(one)[:, 0] for one in cases[B:])
    return {
        "young_borrow_to_buy_equity": (bond[:, 0] < 0) & (equity[:, 0] > 0),
        "constrained_young_at_limit": np.array([*held["bond"], held["equity"][1]]) == 0,
        "middle_aged_hold_both": (bond[:, 1] > 0) & (equity[:, 1] > 0),
        "large_middle_aged_hold_more_equity": np.diff(equity[:, 1] / (equity + bond)[:, 1]) < 0,
        "volatility_doubles_in_b": (sd[B] / sd[A])[:, 1:, 0].mean() > 2,
        "small_cohort_consumes_more": np.hstack([np.diff(c.sum(1), axis=0) for c in mean]) > 0,
        "small_cohort_better_off": np.hstack([np.diff(_welfare(x), axis=0) for x in cases]) > 0,
        "large_young_save_small_borrow": (equity + bond)[:, 0] * [1, -1] > 0,
        "exclusion_costs_large_cohort_more": np.array([cost_b[0] > cost_b[1] > 0]),
        "exclusion_steadies_consumption": sd[B][..., 1] < sd[B][..., 0],
        "exclusion_costs_most_after_youth": loss_b[:, 1:] > loss_b[:, :1],
        "borrowing_limit_costs_less": cost_c.mean() < cost_b.mean(),
        "small_constrained_lose_only_young": (loss_c[1] > SMALL * mean[C][1, :, 0]) == [1, 0, 0],
        "large_constrained_lose_at_all_ages": loss_c[0] > 0,
    }


def _favour(solved: Mapping[str, Solved]) -> dict[str, np.ndarray]:
    """Footnote 17, with the small cohort's advantage measured in mean lifetime consumption."""
    totals = {name: _life(one, "consumption")[..., 0].sum(axis=1) for name, one in solved.items()}
    favour = {name: small / large for name, (large, small) in totals.items()}
    by_aversion = [value for name, value in favour.items() if name.startswith(LOW_RATIO)]
    claims = {
        "favour_grows_with_cohort_gap": favour["case_a"] > favour[CLOSER_COHORTS],
        "favour_grows_with_shocks": favour["case_a"] > favour[NO_SHOCKS],
    }
    if len(by_aversion) > 1:
        claims["favour_grows_with_risk_aversion"] = np.diff(by_aversion) > 0
    return claims
