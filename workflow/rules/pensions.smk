# Muns (2015): estimates → joint model → scenarios in chunks → summaries.

from agecurve.workflow import pensions as pensions_plan


rule pensions:
    input:
        plan.target_files("pensions"),
        "<results>/pensions/scenarios.nc",


use rule job as pensions_estimate with:
    input:
        unpack(lambda w: pensions_plan.estimation_inputs(plan, w.submodel)),
        code=code("pensions/estimate.py"),
    output:
        fit="<results>/pensions/estimates/{submodel}.nc",
    wildcard_constraints:
        submodel="|".join(pensions_plan.TABLES),
    params:
        settings=lambda w: pensions_plan.estimation_settings(plan, w.submodel),


use rule job as pensions_model with:
    input:
        fits=expand("<results>/pensions/estimates/{name}.nc", name=pensions_plan.TABLES),
        population="<results>/data/population.parquet",
        code=code("pensions/model.py"),
    output:
        model="<results>/pensions/model.nc",
        numbers="<results>/pensions/values/estimates.json",
    params:
        market=settings.pensions.market.model_dump(mode="json"),
        options=pensions_plan.model_options(plan),


use rule job as pensions_simulate with:
    input:
        model="<results>/pensions/model.nc",
        code=code("pensions/simulate.py"),
    output:
        chunk=temp("<results>/pensions/chunks/{first}-{last}.nc"),
    log:
        "<results>/logs/pensions/simulate_{first}-{last}.log",
    wildcard_constraints:
        first=r"\d+",
        last=r"\d+",
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=settings.seed,
        options=pensions_plan.simulation_options(plan),


use rule job as pensions_scenarios with:
    input:
        chunks=pensions_plan.chunks(plan),
        code=code("pensions/join.py"),
    output:
        scenarios="<results>/pensions/scenarios.nc",
    params:
        scenarios=settings.pensions.scenarios,
