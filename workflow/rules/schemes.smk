# Pension schemes by cohort: outcomes in chunks of scenarios → their summary.

SCHEMES_MODEL = f"<results>/{settings.schemes.section}/model.nc"
SCHEMES_CHUNK = 2500

or_refuse(settings.schemes.cohorts_from, settings.scenario_set(settings.schemes.section).first_year)


use rule job as schemes_outcomes with:
    input:
        model=SCHEMES_MODEL,
        code=schemes_step("schemes/chunk.py"),
    output:
        chunk=temp("<results>/schemes/chunks/{first}-{last}.nc"),
    wildcard_constraints:
        first=r"\d+",
        last=r"\d+",
    params:
        schemes=settings.schemes,
        wanted=scenarios_in_chunk,
        seed=settings.seed,


use rule job as schemes_summarise with:
    input:
        chunks=[
            outline.path(
                f"schemes/chunks/{first}-{min(first+SCHEMES_CHUNK, settings.schemes.scenarios)-1}.nc"
            )
            for first in range(0, settings.schemes.scenarios, SCHEMES_CHUNK)
        ],
        code=schemes_step("schemes/summary.py"),
    output:
        summary="<results>/schemes/summary.nc",
        table="<results>/schemes/summary.csv",
    params:
        schemes=settings.schemes,
        lazy=["chunks"],


use rule job as schemes_risks with:
    input:
        model=SCHEMES_MODEL,
        code=schemes_step("schemes/risks.py"),
    output:
        risks="<results>/schemes/risks.nc",
    params:
        schemes=settings.schemes,
        seed=settings.seed,


use rule job as schemes_contracts with:
    input:
        model=SCHEMES_MODEL,
        code=step("schemes/contracts.py"),
    output:
        contracts="<results>/schemes/contracts.nc",
    params:
        schemes=settings.schemes,
        seed=settings.seed,


use rule local_job as schemes_findings with:
    input:
        contracts=rules.schemes_contracts.output.contracts,
        summary=rules.schemes_summarise.output.summary,
        risks=rules.schemes_risks.output.risks,
        model=SCHEMES_MODEL,
        code=step("schemes/findings.py"),
    output:
        numbers="<results>/schemes/values/schemes.json",
    params:
        schemes=settings.schemes,
