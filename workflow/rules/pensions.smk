# Muns (2015): estimates → joint model → scenarios in chunks, for the paper's set and for today's.

from agecurve.targets import scenario_sets
from agecurve.targets.mismatches import dates, mismatches

SCENARIO_SETS = "pensions|today"
scenario_section = lambda w: settings.scenario_set(w.section)
MODEL_SETTINGS = (
    *("name", "country", "start_year", "first_year", "horizon", "working_ages"),
    *("calibrated", "parameter_uncertainty", "default_maturities"),
    *("given_market", "market_targets", "portfolio_maturity", "carries_growth"),
    *("start_curve", "curve_fit", "measure", "real_yields", "term_factors.start"),
    *("mortality.by_sex", "mortality.amplification", "mortality.closure_ages"),
    *("mortality.jump_off", "mortality.excess_fade", "mortality.residuals"),
    *("fertility.female_share", "fertility.long_run_rate", "migration.scale", "migration.long_run"),
)


use rule job as pensions_estimate with:
    input:
        unpack(lambda w: scenario_sets.estimation_inputs(outline, scenario_section(w), w.submodel)),
        code=step("pensions/estimate.py"),
    output:
        fit="<results>/{section}/estimates/{submodel}.nc",
    log:
        "<results>/logs/{section}/estimate_{submodel}.log",
    wildcard_constraints:
        section=SCENARIO_SETS,
        submodel="|".join(scenario_sets.ROLES),
    params:
        section=lambda w: only(scenario_section(w), *scenario_sets.job_settings(w.submodel)),
        submodel="{submodel}",
        diagnose=lambda w: w.section == "pensions",  # the paper has figures of the diagnostics


use rule job as pensions_model with:
    input:
        estimates=lambda w: list(
            scenario_sets.estimate_files(outline, scenario_section(w)).values()
        ),
        code=step("pensions/model.py"),
    output:
        model="<results>/{section}/model.nc",
    log:
        "<results>/logs/{section}/model.log",
    wildcard_constraints:
        section=SCENARIO_SETS,
    params:
        section=lambda w: only(scenario_section(w), *MODEL_SETTINGS),
        warnings=lambda w: mismatches(scenario_section(w), settings.inputs),
        dates=lambda w: dates(scenario_section(w), settings.inputs),


use rule job as pensions_estimate_numbers with:
    input:
        model="<results>/pensions/model.nc",
        code=step("pensions/paper_estimates.py"),
    output:
        numbers="<results>/pensions/values/estimates.json",


use rule job as pensions_simulate with:
    input:
        model="<results>/{section}/model.nc",
        code=step("pensions/scenario_set.py"),
    output:
        chunk=temp("<results>/{section}/chunks/{first}-{last}.nc"),
    log:
        "<results>/logs/{section}/simulate_{first}-{last}.log",
    wildcard_constraints:
        section=SCENARIO_SETS,
        first=r"\d+",
        last=r"\d+",
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        section=lambda w: only(
            scenario_section(w), "horizon", "maturities", "population_by_age", "death_rates_by_age"
        ),
        wanted=scenarios_in_chunk,
        seed=settings.seed,


use rule job as pensions_scenarios with:
    input:
        chunks=lambda w: scenario_sets.chunks(outline, scenario_section(w)),
        code=code("pensions/join.py"),
    output:
        scenarios="<results>/{section}/scenarios.nc",
    log:
        "<results>/logs/{section}/scenarios.log",
    wildcard_constraints:
        section=SCENARIO_SETS,
    params:
        scenarios=lambda w: scenario_section(w).scenarios,
        made_with=lambda w: scenario_sets.made_with(outline, scenario_section(w)),
