"""Numbers of Tables 4, 5, 6 and 10 computed in other ways: config/claims/trials/equity.csv."""

import numpy as np

from agecurve.common.arrays import Array
from agecurve.common.trials import point, spread
from agecurve.equity.certain.lifecycle import STAGE_YEARS, price_earnings
from agecurve.equity.findings.dated import Findings
from agecurve.equity.findings.shock_statements import leverage_can_lose
from agecurve.equity.markov.cohort import live
from agecurve.equity.markov.economy import BOND, EQUITY
from agecurve.equity.markov.moments import TYPES, stationary_weights
from agecurve.equity.markov.newton import successors
from agecurve.equity.markov.study import Solved
from agecurve.equity.markov.tables import Panels, lives

# The paper does not say how long its history is. This length fits the scatter of its premiums.
ASSUMED_PERIODS = 10_000
# By pyramid, the shock whose price Table 5's equity holdings in case C add up to: 42 and 130.
SNAPSHOT_SHOCKS = {1: 4, 2: 3}
MEMORY = 4  # periods of past shocks that tell such dates apart


def trials(panels: Panels) -> Findings:
    found = point("case_a", {"shocks_no_arbitrage_states": leverage_can_lose(panels.cases.case_a)})
    for name, solved in panels.cases._asdict().items():
        found |= point(
            "times_one_less_alpha",
            {
                f"{name}_{row.cohort}_{row.type}_utility": row.utility_as_printed
                for row in lives(solved).itertuples()
            },
        )
    for name, solved in panels.by_name.items():
        variances = {
            f"{name}_rate_sd_{row.pyramid}_s{row.state}": row.rate_sd**2
            for row in solved.moments.states.itertuples()
        }
        found |= point("as_variance", variances)
        estimates = sampling_errors(solved, ASSUMED_PERIODS)
        ends = (
            {f"{name}_{id}": exact + sign * 1.96 * se for id, (exact, se) in estimates.items()}
            for sign in (-1, 1)
        )
        found |= spread("one_history", ends)
    dates = _at_one_date(panels.cases.case_c)
    ranges = ({f"case_c_{id}": end(x) for id, x in dates.items()} for end in (np.min, np.max))
    return found | spread("one_date", ranges)


def sampling_errors(solved: Solved, periods: int) -> dict[str, tuple[float, float]]:
    """The mean premiums and the s.d. of PE within a state, each with its standard error when it is
    measured on one history. Visits to a state are taken as independent, as the shocks are.
    """
    equilibrium, economy = solved.equilibrium, solved.economy
    exogenous, state = equilibrium.grid.nodes
    prices = live(equilibrium, exogenous, state).prices[:, EQUITY]
    weights, found = stationary_weights(equilibrium), {}
    for row in solved.moments.pyramids.itertuples():
        found[f"premium_{row.pyramid}"] = row.premium, row.premium_sd / np.sqrt(periods / 2)
    for box, row in enumerate(solved.moments.states.itertuples()):
        cell, here = f"{row.pyramid}_s{row.state}", exogenous == box
        visits = periods / 2 * economy.probabilities[row.state - 1]
        found[f"premium_{cell}"] = row.premium, row.premium_sd / np.sqrt(visits)
        pe = price_earnings(prices[here], economy.dividends[row.state - 1], STAGE_YEARS)
        scatter = np.average(((pe - row.pe) ** 2 - row.pe_sd**2) ** 2, weights=weights[here])
        if row.pe_sd > 0 and scatter > 0:
            found[f"pe_sd_{cell}"] = row.pe_sd, np.sqrt(scatter / visits) / (2 * row.pe_sd)
    return found


def _at_one_date(solved: Solved) -> dict[str, Array]:
    """Holdings, and each age's percentage of all equity, under `SNAPSHOT_SHOCKS` after any past."""
    economy, grid, policy = solved.economy, solved.equilibrium.grid, solved.equilibrium.policy
    exogenous, state = np.arange(len(grid.low)), (grid.low + grid.high) / 2
    for _ in range(MEMORY - 1):
        exogenous, state = successors(exogenous, grid.interpolate(policy, exogenous, state))
    found = {}
    for pyramid, shock in SNAPSHOT_SHOCKS.items():
        k, s = pyramid - 1, shock - 1
        before = exogenous // economy.shocks != k
        parents = live(solved.equilibrium, exogenous[before], state[before])
        now = np.full(before.sum(), k * economy.shocks + s)
        young = live(solved.equilibrium, now, parents.next_state[:, s])
        held = {
            "young": (economy.young[k], young.young_holdings),
            "middle": (economy.young[1 - k], parents.middle_holdings[:, s]),
        }
        for age, (number, holdings) in held.items():
            equity = number * holdings[..., EQUITY] @ economy.type_shares
            found[f"{age}_equity_share_{pyramid}"] = 100 * equity / young.prices[:, EQUITY]
            for kind, own in zip(TYPES, holdings.swapaxes(0, 1), strict=True):
                found[f"{kind}_{age}_equity_{pyramid}"] = own[:, EQUITY]
                found[f"{kind}_{age}_bond_{pyramid}"] = own[:, BOND]
    return found
