# sources → tidy tables → models → stored results → exhibits → scorecard and report

from agecurve.cli.summary import say_when_idle, summary
from agecurve.config.validate import validate
from agecurve.runner.code import code, project_file, project_files, step
from agecurve.runner.named import only
from agecurve.runner.session import Session, or_refuse
from agecurve.targets.catalog import DEFAULT_TARGETS, TARGETS
from agecurve.targets.outline import Outline


configfile: project_file("config/config.yaml")


settings = or_refuse(validate, config)
config.update(settings.model_dump(mode="json"))
outline = Outline(settings)
session = Session(workflow, settings.results, settings.without_places())


report: "workflow/report/workflow.rst"


pathvars:
    results=settings.results,


include: "workflow/rules/common.smk"
include: "workflow/rules/job.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/yields.smk"
include: "workflow/rules/yields_summaries.smk"
include: "workflow/rules/forecasts.smk"
include: "workflow/rules/yields_sampling.smk"
include: "workflow/rules/yields_trials.smk"
include: "workflow/rules/yields_countries.smk"
include: "workflow/rules/equity_shocks.smk"
include: "workflow/rules/equity.smk"
include: "workflow/rules/pensions.smk"
include: "workflow/rules/findings_pensions.smk"
include: "workflow/rules/pensions_export.smk"
include: "workflow/rules/today.smk"
include: "workflow/rules/calibration.smk"
include: "workflow/rules/schemes.smk"
include: "workflow/rules/fund.smk"
include: "workflow/rules/abroad.smk"
include: "workflow/rules/abroad_curves.smk"
include: "workflow/rules/outlook.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/benchmarks.smk"
include: "workflow/rules/audit.smk"


for target in TARGETS:

    rule:
        name:
            target
        input:
            outline.target_files(target),


rule all:
    default_target: True
    input:
        "<results>/report.html",


onstart:
    session.start()


onsuccess:
    session.record_other_rules()
    logger.info(summary(outline, session.outcome()), extra={"is_summary": True})


onerror:
    session.record_other_rules()


session.complete_rules()
session.if_idle(lambda outcome: say_when_idle(outline, outcome))
