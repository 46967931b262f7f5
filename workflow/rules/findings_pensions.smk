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
