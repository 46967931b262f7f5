# Muns (2015): the summaries and numbers that the exhibits and the scorecard read.


use rule job as pensions_market with:
    input:
        code=step("pensions/market.py"),
    output:
        summary="<results>/pensions/market.nc",
        numbers="<results>/pensions/values/market.json",
    params:
        parameters=settings.pensions.market,


use rule job as pensions_summarise with:
    input:
        scenarios="<results>/pensions/scenarios.nc",
        model="<results>/pensions/model.nc",
        code=step("pensions/summary.py"),
    output:
        summary="<results>/pensions/summary.nc",
        numbers="<results>/pensions/values/scenarios.json",
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        lazy=["scenarios"],


use rule job as pensions_side_runs with:
    input:
        model="<results>/pensions/model.nc",
        un=outline.file_if_any("un_projections"),
        code=step("pensions/other_runs.py"),
    output:
        results="<results>/pensions/side_runs.nc",
        numbers="<results>/pensions/values/side_runs.json",
    params:
        scenarios=settings.pensions.scenarios,
        seed=settings.seed,


PENSION_SUBSTITUTES = ("real_wages", "interest_rates", "productivity", "fertility", "births")
pension_tables = lambda *names: {name: outline.path(f"data/{name}.parquet") for name in names}

if outline.has("deaths") and outline.has("exposures"):

    use rule job as pensions_jump_off with:
        input:
            **pension_tables("deaths", "exposures"),
            model="<results>/pensions/model.nc",
            code=step("pensions/jump_off.py"),
        output:
            numbers="<results>/pensions/values/jump_off.json",


if settings.data == "archive":

    use rule job as pensions_trials with:
        input:
            **pension_tables(
                "real_wages", "productivity", "fertility", "population", "births", "deaths"
            ),
            **pension_tables(
                "deaths_by_sex", "exposures_by_sex", "population_by_sex", "recent_births"
            ),
            **pension_tables(*(f"other_{name}" for name in PENSION_SUBSTITUTES)),
            model="<results>/pensions/model.nc",
            code=step("pensions/trials.py"),
        output:
            numbers="<results>/pensions/values/trials.json",
        params:
            section=settings.pensions,
            counted_country=settings.today.country,
            seed=settings.seed,
