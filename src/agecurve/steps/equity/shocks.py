"""Solve the paper's economies with shocks."""

from dataclasses import replace

from agecurve.common.seeds import derive_seed
from agecurve.config.economies import PaperEconomies
from agecurve.equity.findings.shock_statements import statements
from agecurve.equity.findings.shock_tables import numbers
from agecurve.equity.findings.shock_trials import trials
from agecurve.equity.findings.shock_variants import solve_variants
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check
from agecurve.equity.markov.tables import solve_panels, stacked
from agecurve.steps import Outputs


def shocks(chosen: PaperEconomies, seed: int) -> Outputs:
    base, low = Economy(**chosen.calibration()), chosen.low_ratio
    own_seed = derive_seed(seed, "equity_shocks")
    check = Check(chosen.tolerance, chosen.histories, chosen.periods, own_seed)
    panels = solve_panels(
        base,
        chosen.no_equity_share,
        chosen.no_borrowing_share,
        replace(base, small=low.small, dividends=low.dividends),
        low.risk_aversions,
        check,
    )
    variants = solve_variants(panels, check)
    found = numbers(panels, variants) | statements(panels, variants) | trials(panels)
    return {**stacked(panels), "numbers": found}
