# On request: the scenario set for spreadsheets, and new stored estimates.


rule pensions_csv:
    """The scenario set as one CSV file for each variable."""
    input:
        scenarios="<results>/pensions/scenarios.nc",
        code=code("pensions/export.py"),
    output:
        directory("<results>/pensions/scenarios_csv"),
    log:
        "<results>/logs/pensions/csv.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    script:
        "../../scripts/pensions/export.py"


use rule pensions_csv as pensions_workbook with:
    output:
        "<results>/pensions/scenarios.xlsx",
    log:
        "<results>/logs/pensions/workbook.log",


rule pensions_store_estimates:
    """Rewrite results/reference/pensions from the archive edition."""
    input:
        fits=lambda _: pensions_plan.estimates_to_store(plan),
        code=code("pensions/store_estimates.py"),
    log:
        "<results>/logs/pensions/store_estimates.log",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    params:
        targets=pensions_plan.stored_files(plan),
    script:
        "../../scripts/pensions/store_estimates.py"
