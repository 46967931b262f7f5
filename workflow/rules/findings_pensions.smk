# Muns (2015): the summaries and numbers that the exhibits and the scorecard read.


use rule job as pensions_market with:
    input:
        code=code("pensions/market.py"),
    output:
        summary="<results>/pensions/market.nc",
        numbers="<results>/pensions/values/market.json",


use rule job as pensions_summarise with:
    input:
        scenarios="<results>/pensions/scenarios.nc",
        model="<results>/pensions/model.nc",
        code=code("pensions/summarise.py"),
    output:
        summary="<results>/pensions/summary.nc",
        numbers="<results>/pensions/values/scenarios.json",
    resources:
        mem_mb=2000,
        runtime=10,


use rule job as pensions_side_runs with:
    input:
        model="<results>/pensions/model.nc",
        un=[plan.path("data/un_projections.parquet")] * plan.has("un_projections"),
        code=code("pensions/side_runs.py"),
    output:
        results="<results>/pensions/side_runs.nc",
        numbers="<results>/pensions/values/side_runs.json",


PENSION_SUBSTITUTES = ("real_wages", "interest_rates", "productivity", "fertility", "births")
pension_tables = lambda *names: {name: plan.path(f"data/{name}.parquet") for name in names}

if plan.has("deaths") and plan.has("exposures"):

    use rule job as pensions_jump_off with:
        input:
            **pension_tables("deaths", "exposures"),
            model="<results>/pensions/model.nc",
            code=code("pensions/jump_off.py"),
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
            code=code("pensions/trials.py"),
        output:
            numbers="<results>/pensions/values/trials.json",
