"""The numbers that the report and the manual quote."""

from agecurve import store
from agecurve.pensions.findings.schemes import scheme_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    summary, risks = store.load(job.input.summary), store.load(job.input.risks)
    model, schemes = Model.from_tree(store.load(job.input.model)), job.settings.schemes
    first = int(summary["cohort"][0]) + schemes.entry_age - model.first_year
    shift = model.shift.mean([first], [schemes.pension_age - schemes.entry_age])
    numbers = scheme_numbers(summary, risks) | {"curve_shift": 100 * shift.item()}
    store.save(numbers, job.output.numbers)


run(main, globals())
