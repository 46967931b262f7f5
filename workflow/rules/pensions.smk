# Muns (2015): estimates → joint model → scenarios in chunks → summaries.

from agecurve.workflow import pensions as pensions_plan


rule pensions:
    input:
        plan.target_files("pensions"),
        "<results>/pensions/scenarios.nc",


rule pensions_estimate:
    input:
        unpack(lambda w: pensions_plan.estimation_inputs(plan, w.submodel)),
        code=code("pensions/estimate.py"),
    output:
        fit="<results>/pensions/estimates/{submodel}.nc",
    log:
        "<results>/logs/pensions/estimate_{submodel}.log",
    wildcard_constraints:
        submodel="|".join(pensions_plan.TABLES),
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1200,
        runtime=5,
    params:
        settings=lambda w: pensions_plan.estimation_settings(plan, w.submodel),
    script:
        "../../scripts/pensions/estimate.py"


rule pensions_market:
    input:
        code=code("pensions/market.py"),
    output:
        summary="<results>/pensions/market.nc",
        numbers="<results>/pensions/values/market.json",
    log:
        "<results>/logs/pensions/market.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=900,
        runtime=2,
    params:
        market=settings.pensions.market.model_dump(mode="json"),
    script:
        "../../scripts/pensions/market.py"


rule pensions_model:
    input:
        fits=expand("<results>/pensions/estimates/{name}.nc", name=pensions_plan.TABLES),
        population="<results>/data/population.parquet",
        code=code("pensions/model.py"),
    output:
        model="<results>/pensions/model.nc",
        numbers="<results>/pensions/values/estimates.json",
    log:
        "<results>/logs/pensions/model.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1000,
        runtime=2,
    params:
        market=settings.pensions.market.model_dump(mode="json"),
        options=pensions_plan.model_options(plan),
    script:
        "../../scripts/pensions/model.py"


rule pensions_simulate:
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
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        seed=settings.seed,
        options=pensions_plan.simulation_options(plan),
    script:
        "../../scripts/pensions/simulate.py"


rule pensions_scenarios:
    input:
        chunks=pensions_plan.chunks(plan),
        code=code("pensions/join.py"),
    output:
        scenarios="<results>/pensions/scenarios.nc",
    log:
        "<results>/logs/pensions/scenarios.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        scenarios=settings.pensions.scenarios,
    script:
        "../../scripts/pensions/join.py"


rule pensions_summarise:
    input:
        scenarios="<results>/pensions/scenarios.nc",
        model="<results>/pensions/model.nc",
        code=code("pensions/summarise.py"),
    output:
        summary="<results>/pensions/summary.nc",
        numbers="<results>/pensions/values/scenarios.json",
    log:
        "<results>/logs/pensions/summarise.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    script:
        "../../scripts/pensions/summarise.py"


rule pensions_side_runs:
    input:
        model="<results>/pensions/model.nc",
        un=[plan.path("data/un_projections.parquet")] * plan.has("un_projections"),
        code=code("pensions/side_runs.py"),
    output:
        results="<results>/pensions/side_runs.nc",
        numbers="<results>/pensions/values/side_runs.json",
    log:
        "<results>/logs/pensions/side_runs.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1100,
        runtime=5,
    params:
        seed=settings.seed,
        scenarios=min(settings.pensions.scenarios, 2000),  # as in section 5.3
    script:
        "../../scripts/pensions/side_runs.py"
