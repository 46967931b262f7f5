"""Section 5.3, half the migration, constant mortality volatility, and the UN's figures."""

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.pensions.findings.side_runs import SCENARIOS, side_runs
from agecurve.pensions.findings.united_nations import un_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    un = un_numbers(store.load(job.input.un[0]), model.country) if job.input.un else {}
    seed = derive_seed(job.settings.seed, "pensions")  # that of the scenario set
    count = min(job.settings.pensions.scenarios, SCENARIOS)
    results, numbers = side_runs(model, count, seed, un)
    store.save(results, job.output.results)
    store.save(numbers | un, job.output.numbers)


run(main, globals())
