"""Gather the official projections, and run the baseline population and its scenarios."""

from agecurve import store
from agecurve.demography.ages import count_year
from agecurve.errors import InputError
from agecurve.outlook.populations import OFFICIAL, gather
from agecurve.outlook.scenarios import Change
from agecurve.workflow.job import Job, run
from agecurve.yields.model.panel import quarters_of


def main(job: Job) -> None:
    panel, last_year = store.load(job.input.panel), job.settings.outlook.last_year
    quarters = quarters_of(panel)
    if quarters[-1].year >= last_year:
        raise InputError(f"us_yields runs to {quarters[-1]}: raise outlook.last_year.")
    bond_years = int(panel["maturity"].max()) // 4 + 2
    tables = {name: store.load(job.input[name]) for name in (*OFFICIAL.values(), "us_fertility")}
    scenarios = job.settings.outlook.scenarios
    populations = gather(
        tables,
        years=range(count_year(quarters)[-1], last_year + bond_years + 1),
        top_age=int(panel["age"].max()),
        changes={name: Change(**keys.model_dump()) for name, keys in scenarios.items()},
    )
    store.save(populations, job.output.populations)


run(main, globals())
