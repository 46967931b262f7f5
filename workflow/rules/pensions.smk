# Muns (2015): estimates → joint model → scenarios in chunks, for the paper's set and for today's.

from agecurve.workflow.pensions import plan as pensions_plan

SCENARIO_SETS = "pensions|today"
scenario_section = lambda w: settings.scenario_set(w.study)


rule pensions:
    input:
        plan.target_files("pensions"),
        "<results>/pensions/scenarios.nc",


use rule job as pensions_estimate with:
    input:
        unpack(lambda w: pensions_plan.estimation_inputs(plan, scenario_section(w), w.submodel)),
        code=code("pensions/estimate.py"),
    output:
        fit="<results>/{study}/estimates/{submodel}.nc",
    log:
        "<results>/logs/{study}/estimate_{submodel}.log",
    wildcard_constraints:
        study=SCENARIO_SETS,
        submodel="|".join(pensions_plan.ROLES),
    params:
        settings=lambda w: pensions_plan.estimation_settings(scenario_section(w), w.submodel),


use rule job as pensions_model with:
    input:
        fits=lambda w: list(pensions_plan.estimate_files(plan, scenario_section(w)).values()),
        code=code("pensions/model.py"),
    output:
        model="<results>/{study}/model.nc",
    log:
        "<results>/logs/{study}/model.log",
    wildcard_constraints:
        study=SCENARIO_SETS,
    params:
        settings=lambda w: pensions_plan.model_settings(scenario_section(w), "joint_model"),


use rule job as pensions_estimate_numbers with:
    input:
        model="<results>/pensions/model.nc",
        code=code("pensions/estimate_numbers.py"),
    output:
        numbers="<results>/pensions/values/estimates.json",


use rule job as pensions_simulate with:
    input:
        model="<results>/{study}/model.nc",
        code=code("pensions/simulate.py"),
    output:
        chunk=temp("<results>/{study}/chunks/{first}-{last}.nc"),
    log:
        "<results>/logs/{study}/simulate_{first}-{last}.log",
    wildcard_constraints:
        study=SCENARIO_SETS,
        first=r"\d+",
        last=r"\d+",
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        settings=lambda w: pensions_plan.model_settings(scenario_section(w), "scenario_set"),


use rule job as pensions_scenarios with:
    input:
        chunks=lambda w: pensions_plan.chunks(plan, scenario_section(w)),
        code=code("pensions/join.py"),
    output:
        scenarios="<results>/{study}/scenarios.nc",
    log:
        "<results>/logs/{study}/scenarios.log",
    wildcard_constraints:
        study=SCENARIO_SETS,
    params:
        scenarios=lambda w: scenario_section(w).scenarios,
        made_with=lambda w: pensions_plan.made_with(plan, scenario_section(w)),
