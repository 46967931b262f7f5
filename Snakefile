# sources → tidy tables → models → stored results → exhibits → scorecard and report

from agecurve.cli.summary import summary
from agecurve.workflow import session
from agecurve.workflow.imports import code, project_file


configfile: project_file("config/config.yaml")


plan = session.prepare(config, workflow)
settings = plan.settings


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
include: "workflow/rules/schemes.smk"
include: "workflow/rules/abroad.smk"
include: "workflow/rules/abroad_curves.smk"
include: "workflow/rules/outlook.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/benchmarks.smk"


TARGETS = ["yields", "forecasts", "equity", "pensions", "outlook", "abroad", "today", "schemes"]


include: "workflow/rules/audit.smk"


session.complete_rules(workflow)


rule all:
    default_target: True
    input:
        "<results>/report.html",


onstart:
    session.start(plan)


onsuccess:
    built = [file for job in workflow.dag.finished_jobs for file in job.output]
    logger.info(summary(plan, built), extra={"is_summary": True})
