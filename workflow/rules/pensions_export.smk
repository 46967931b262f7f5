# On request: a scenario set for spreadsheets, and new stored estimates.


rule pensions_csv:
    input:
        "<results>/pensions/scenarios_csv",


rule pensions_workbook:
    input:
        "<results>/pensions/scenarios.xlsx",


rule today_csv:
    input:
        "<results>/today/scenarios_csv",


rule today_workbook:
    input:
        "<results>/today/scenarios.xlsx",


# One CSV file for each variable.
use rule job as scenarios_csv with:
    input:
        scenarios="<results>/{section}/scenarios.nc",
        code=code("pensions/export.py"),
    output:
        directory("<results>/{section}/scenarios_csv"),
    log:
        "<results>/logs/{section}/csv.log",
    wildcard_constraints:
        section=SCENARIO_SETS,
    resources:
        mem_mb=2000,
        runtime=60,


use rule scenarios_csv as scenarios_workbook with:
    output:
        "<results>/{section}/scenarios.xlsx",
    log:
        "<results>/logs/{section}/workbook.log",


# Rewrite results/reference/pensions from the archive edition.
use rule local_job as pensions_store_estimates with:
    input:
        unpack(lambda _: scenario_sets.estimates_to_store(outline, settings.pensions)),
        code=code("pensions/store_estimates.py"),
    params:
        targets=lambda _: scenario_sets.stored_headers(settings.pensions),


use rule local_job as today_store_estimates with:
    input:
        unpack(lambda _: scenario_sets.estimates_to_store(outline, settings.today)),
        code=code("pensions/store_estimates.py"),
    params:
        targets=lambda _: scenario_sets.stored_headers(settings.today),
