"""The numbers of Tables 1 and 2, and the diagnostics of both samplers."""

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.findings.parameters import estimate_numbers, sampler_numbers


def main(job: Job) -> None:
    fafns, afns, gibbs = map(store.load, (job.input.fafns, job.input.afns, job.input.gibbs))
    numbers = estimate_numbers(fafns, afns) | sampler_numbers(fafns, afns, gibbs)
    store.save(numbers, job.output.numbers)


run(main, globals())
