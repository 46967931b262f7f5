# The scorecard, the provenance, the report and the reproduction check.

from agecurve.audit.provenance import commit
from agecurve.paths import PACKAGE
from agecurve.workflow.imports import project_files

VALUES = [f"<results>/{target}/values.json" for target in TARGETS]
STUDIES = [file for target in TARGETS for file in getattr(rules, target).input]
REFERENCE = project_file(f"results/reference/values_{settings.data}.json")


rule scorecard:
    input:
        numbers=VALUES,
        claims=project_files("config/claims/*.csv"),
        code=code("audit/scorecard.py"),
    output:
        csv=report("<results>/scorecard.csv", caption="../report/scorecard.rst", category="audit"),
        stored="<results>/audit/scorecard.parquet",
    log:
        "<results>/logs/audit/scorecard.log",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=300,
        runtime=2,
    params:
        changed=plan.changed(),
        lacking=plan.lacking(),
    script:
        "../../scripts/audit/scorecard.py"


rule provenance:
    input:
        studies=STUDIES,
        code=code("audit/provenance.py"),
    output:
        record="<results>/provenance.json",
    log:
        "<results>/logs/audit/provenance.log",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=400,
        runtime=2,
    params:
        settings=settings.model_dump(mode="json"),
        commit=commit(),
    script:
        "../../scripts/audit/provenance.py"


rule report_page:
    input:
        studies=STUDIES,
        numbers=VALUES,
        scorecard=rules.scorecard.output.stored,
        provenance=rules.provenance.output.record,
        page=project_files("audit/page/**/*.*", PACKAGE),
        code=code("audit/report.py"),
    output:
        page="<results>/report.html",
    log:
        "<results>/logs/audit/report.log",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    script:
        "../../scripts/audit/report.py"


rule reproduce:
    """Build everything, then fail if a number has drifted from the committed reference."""
    input:
        rules.report_page.output.page,
        numbers=VALUES,
    log:
        "<results>/logs/audit/reproduce.log",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=300,
        runtime=2,
    params:
        reference=REFERENCE,
        changed=plan.changed(),
    script:
        "../../scripts/audit/reproduce.py"


rule update_reference:
    """Make this run's numbers the committed reference of its edition."""
    input:
        numbers=VALUES,
    log:
        "<results>/logs/audit/update_reference.log",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=300,
        runtime=2,
    params:
        reference=REFERENCE,
        changed=plan.changed(),
    script:
        "../../scripts/audit/update_reference.py"
