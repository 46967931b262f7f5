"""Solve the three-period economies without shocks: Tables 1 to 3, and Appendix A."""

import pandas as pd

from agecurve.config import equity as config
from agecurve.equity.certain import experiments
from agecurve.equity.certain.calibration import Calibration
from agecurve.equity.certain.family import Family
from agecurve.equity.certain.immigration import corrected_cohorts
from agecurve.equity.certain.production import Firm
from agecurve.equity.findings import theory
from agecurve.steps import Outputs


def plain_economy(certain: config.Certain) -> pd.DataFrame:
    return experiments.plain(Calibration(**certain.model_dump()))


def three_periods(
    certain: config.Certain,
    comparison: config.Comparison,
    family: config.Family,
    production: config.Production,
    immigration: config.Immigration,
) -> Outputs:
    calibration, other_small = Calibration(**certain.model_dump()), comparison.other_small
    sizes = sorted({calibration.small, other_small})
    institutions = Family(**family.model_dump(exclude={"patient_discount"}))
    technology = production.model_dump(exclude={"adjustment_costs"})
    firms = [Firm(**technology, adjustment_cost=c) for c in sorted(production.adjustment_costs)]
    solved = {
        "plain": plain_economy(certain),
        "comparison": experiments.cohorts_and_curvature(
            calibration, sizes, comparison.risk_aversions
        ),
        "family": experiments.institutions(calibration, institutions, family.patient_discount),
        "production": experiments.adjustment_costs(calibration, firms),
    }
    generations = [calibration.small, calibration.large, other_small]
    corrected = corrected_cohorts(
        generations, immigration.arrivals, immigration.age_shares, first_year=1925
    )
    numbers = (
        theory.exchange(solved["plain"], solved["comparison"])
        | theory.family(solved["family"])
        | theory.production(solved["production"], solved["plain"])
        | theory.immigration(corrected)
        | {"three_period_residual": max(frame["residual"].max() for frame in solved.values())}
    )
    return {**solved, "immigration": corrected, "numbers": numbers}
