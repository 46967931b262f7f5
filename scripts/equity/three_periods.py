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
    calibration = Calibration(**job.settings.equity.certain.model_dump())
    other_small = job.settings.equity.comparison.other_small
    plain = experiments.plain(calibration)
    comparison = experiments.cohorts_and_curvature(
        calibration,
        sorted({calibration.small, other_small}),
        job.settings.equity.comparison.risk_aversions,
    )

    institutions = job.settings.equity.family.model_dump()
    patient_discount = institutions.pop("patient_discount")
    family = experiments.institutions(calibration, Family(**institutions), patient_discount)

    technology = job.settings.equity.production.model_dump()
    costs = sorted(technology.pop("adjustment_costs"))
    firms = [Firm(**technology, adjustment_cost=cost) for cost in costs]
    production = experiments.adjustment_costs(calibration, firms)

    generations = [calibration.small, calibration.large, other_small]
    arrived = job.settings.equity.immigration
    immigration = corrected_cohorts(
        generations, arrived.arrivals, arrived.age_shares, first_year=1925
    )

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
