"""Solve one of the user's own economies with shocks."""

from agecurve.common.seeds import derive_seed
from agecurve.config.economies import OwnEconomy
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check, solve_and_check
from agecurve.steps import Outputs


def economy(
    name: str, calibration: OwnEconomy, tolerance: float, histories: int, periods: int, seed: int
) -> Outputs:
    check = Check(tolerance, histories, periods, derive_seed(seed, f"equity_economy {name}"))
    given = calibration.model_dump()
    solved = solve_and_check(name, Economy(**given), check)
    tables = {
        part: table.astype(object).where(table.notna(), None).to_dict("records")
        for part, table in solved.moments._asdict().items()
    }
    details = {"economy": given, "accuracy": solved.accuracy._asdict(), **tables}
    return {"means": solved.means, "details": details}
