"""The numbers of Tables 1 and 2, and the diagnostics of both samplers."""

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.findings.statements import gibbs_statements, parameter_statements
from agecurve.yields.findings.tables import (
    diagnostic_numbers,
    inefficiency_numbers,
    parameter_numbers,
)
from agecurve.yields.sampling.draws import from_tree


def main(job: Job) -> None:
    fafns, afns, gibbs = map(store.load, (job.input.fafns, job.input.afns, job.input.gibbs))
    estimates, plain = parameter_numbers(from_tree(fafns)), parameter_numbers(from_tree(afns))
    numbers = (
        estimates
        | {f"afns_{id}": number for id, number in plain.items() if id.startswith(("decay", "tran"))}
        | parameter_statements(estimates, plain)
        | inefficiency_numbers(gibbs)
        | gibbs_statements(gibbs["diagnostics"].to_dataset().to_dataframe())
        | diagnostic_numbers(fafns)
        | diagnostic_numbers(afns, "_afns")
        | diagnostic_numbers(gibbs, "_gibbs")
    )
    store.save(numbers, job.output.numbers)


run(main, globals())
