"""Write the scenario set as CSV files or as a workbook."""

from pathlib import Path

from agecurve import store
from agecurve.exhibits import spreadsheets
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    target = Path(job.output[0])
    with store.opened(job.input.scenarios) as scenarios:
        write = (
            spreadsheets.write_workbook
            if target.suffix == ".xlsx"
            else spreadsheets.write_csv_files
        )
        write(scenarios, target)


run(main, globals())
