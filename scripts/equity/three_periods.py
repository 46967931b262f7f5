"""Solve the three-period economies without shocks: Tables 1 to 3, and Appendix A."""

from agecurve import store
from agecurve.equity.certain import experiments
from agecurve.equity.certain.calibration import Calibration
from agecurve.equity.certain.family import Family
from agecurve.equity.certain.immigration import corrected_cohorts
from agecurve.equity.certain.production import Firm
from agecurve.equity.findings import theory
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    calibration = Calibration(**job.params.calibration)
    other_small = job.params.comparison["other_small"]
    plain = experiments.plain(calibration)
    comparison = experiments.cohorts_and_curvature(
        calibration,
        sorted({calibration.small, other_small}),
        job.params.comparison["risk_aversions"],
    )

    institutions = dict(job.params.family)
    patient_discount = institutions.pop("patient_discount")
    family = experiments.institutions(calibration, Family(**institutions), patient_discount)

    technology = dict(job.params.production)
    costs = sorted(technology.pop("adjustment_costs"))
    firms = [Firm(**technology, adjustment_cost=cost) for cost in costs]
    production = experiments.adjustment_costs(calibration, firms)

    generations = [calibration.small, calibration.large, other_small]
    immigration = corrected_cohorts(generations, **job.params.immigration, first_year=1925)

    store.save(plain, job.output.plain)
    store.save(comparison, job.output.comparison)
    store.save(family, job.output.family)
    store.save(production, job.output.production)
    store.save(immigration, job.output.immigration)
    residual = max(frame["residual"].max() for frame in (plain, comparison, family, production))
    store.save(
        theory.exchange(plain, comparison)
        | theory.family(family)
        | theory.production(production, plain)
        | theory.immigration(immigration)
        | {"three_period_residual": residual},
        job.output.numbers,
    )


run(main, globals())
