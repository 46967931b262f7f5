# The scorecard, the provenance, the report and the reproduction check.

from agecurve.audit.provenance import commit
from agecurve.common.paths import PACKAGE
from agecurve.workflow.imports import project_files

VALUES = [f"<results>/{target}/values.json" for target in TARGETS]
STUDIES = [file for target in TARGETS for file in getattr(rules, target).input]
reference = lambda edition: project_file(f"results/reference/values_{edition}.json")


use rule local_job as scorecard with:
    input:
        numbers=VALUES,
        claims=project_files("config/claims/*.csv"),
        trials=project_files("config/claims/trials/*.csv"),
        archive=[] if settings.data == "archive" else reference("archive"),
        code=code("audit/scorecard.py"),
    output:
        csv=report("<results>/scorecard.csv", caption="../report/scorecard.rst", category="audit"),
        stored="<results>/audit/scorecard.parquet",
        counts="<results>/audit/counts.json",
    log:
        "<results>/logs/audit/scorecard.log",
    params:
        changed=plan.changed(),
        lacking=plan.lacking(),


use rule local_job as provenance with:
    input:
        studies=STUDIES,
        notes=expand("<results>/data/{table}.notes.json", table=settings.inputs),
        code=code("audit/provenance.py"),
    output:
        record="<results>/provenance.json",
    log:
        "<results>/logs/audit/provenance.log",
    params:
        settings=settings.model_dump(mode="json"),
        commit=commit(),
        own_tables=list(settings.inputs),


use rule local_job as report_page with:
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


# Build everything, then fail if a number has drifted from the committed reference.
use rule local_job as reproduce with:
    input:
        rules.report_page.output.page,
        numbers=VALUES,
        code=code("audit/reproduce.py"),
    log:
        "<results>/logs/audit/reproduce.log",
    params:
        reference=reference(settings.data),
        changed=plan.changed(),


# Make this run's numbers the committed reference of its edition.
use rule local_job as update_reference with:
    input:
        rules.report_page.output.page,
        numbers=VALUES,
        code=code("audit/update_reference.py"),
    log:
        "<results>/logs/audit/update_reference.log",
    params:
        reference=reference(settings.data),
        changed=plan.changed(),
