# On request: the scenario set for spreadsheets, and new stored estimates.


# The scenario set as one CSV file for each variable.
use rule job as pensions_csv with:
    input:
        scenarios="<results>/pensions/scenarios.nc",
        code=code("pensions/export.py"),
    output:
        directory("<results>/pensions/scenarios_csv"),
    resources:
        mem_mb=2000,
        runtime=60,


use rule pensions_csv as pensions_workbook with:
    output:
        "<results>/pensions/scenarios.xlsx",


# Rewrite results/reference/pensions from the archive edition.
use rule local_job as pensions_store_estimates with:
    input:
        fits=lambda _: pensions_plan.estimates_to_store(plan),
        code=code("pensions/store_estimates.py"),
    params:
        targets=pensions_plan.stored_files(plan),
