# Pension schemes by cohort: outcomes in chunks of scenarios → their summary.

SCHEMES_MODEL = f"<results>/{settings.schemes.study}/model.nc"
SCHEMES_CHUNK = 2500

session.or_refuse(
    settings.schemes.cohorts_from, settings.scenario_set(settings.schemes.study).first_year
)


rule schemes:
    input:
        plan.target_files("schemes"),
        "<results>/schemes/summary.csv",


use rule job as schemes_outcomes with:
    input:
        model=SCHEMES_MODEL,
        code=code("schemes/outcomes.py"),
    output:
        chunk=temp("<results>/schemes/chunks/{first}-{last}.nc"),
    wildcard_constraints:
        first=r"\d+",
        last=r"\d+",


use rule job as schemes_summarise with:
    input:
        chunks=[
            plan.path(
                f"schemes/chunks/{first}-{min(first+SCHEMES_CHUNK, settings.schemes.scenarios)-1}.nc"
            )
            for first in range(0, settings.schemes.scenarios, SCHEMES_CHUNK)
        ],
        code=code("schemes/summarise.py"),
    output:
        summary="<results>/schemes/summary.nc",
        table="<results>/schemes/summary.csv",


use rule job as schemes_risks with:
    input:
        model=SCHEMES_MODEL,
        code=code("schemes/risks.py"),
    output:
        risks="<results>/schemes/risks.nc",


use rule local_job as schemes_findings with:
    input:
        summary=rules.schemes_summarise.output.summary,
        risks=rules.schemes_risks.output.risks,
        model=SCHEMES_MODEL,
        code=code("schemes/findings.py"),
    output:
        numbers="<results>/schemes/values/schemes.json",
