"""Write the scenario set as CSV files or as a workbook."""

from pathlib import Path

import xarray as xr

from agecurve.exhibits import spreadsheets
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    target = Path(job.output[0])
    with xr.open_dataset(job.input.scenarios, engine="h5netcdf", cache=False) as scenarios:
        write = (
            spreadsheets.write_workbook
            if target.suffix == ".xlsx"
            else spreadsheets.write_csv_files
        )
        write(scenarios, target)


run(main, globals())
