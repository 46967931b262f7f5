# The scorecard, the provenance, the report and the reproduction check.

from agecurve.audit.provenance import commit
from agecurve.common.paths import PACKAGE

VALUES = [f"<results>/{target}/values.json" for target in DEFAULT_TARGETS]
RESULTS = [file for target in DEFAULT_TARGETS for file in outline.target_files(target)]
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
        changed=settings.changed(),
        lacking=outline.lacking(),


use rule local_job as provenance with:
    input:
        results=RESULTS,
        notes=expand("<results>/data/{table}.notes.json", table=settings.inputs),
        code=code("audit/provenance.py"),
    output:
        record="<results>/provenance.json",
    log:
        "<results>/logs/audit/provenance.log",
    params:
        config=settings.without_places(),
        places=settings.places,
        commit=commit(),
        own_tables=list(settings.inputs),


use rule local_job as report_page with:
    input:
        results=RESULTS,
        numbers=VALUES,
        scorecard=rules.scorecard.output.stored,
        table=rules.scorecard.output.csv,
        provenance=rules.provenance.output.record,
        page=project_files("audit/page/**/*.*", PACKAGE),
        code=code("audit/report.py"),
    output:
        page="<results>/report.html",
    log:
        "<results>/logs/audit/report.log",
    params:
        places=settings.places,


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
        changed=settings.changed(),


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
        changed=settings.changed(),
        edition=settings.data,
        places=settings.places,
