# Today's scenario set comes from the rules of pensions.smk. These are what is made of it.


use rule job as today_history with:
    input:
        **scenario_sets.observed_tables(outline),
        model="<results>/today/model.nc",
        code=step("today/observed.py"),
    output:
        history="<results>/today/history.nc",


use rule job as today_summarise with:
    input:
        scenarios="<results>/today/scenarios.nc",
        model="<results>/today/model.nc",
        code=step("today/summary.py"),
    output:
        summary="<results>/today/summary.nc",
        numbers="<results>/today/values/scenarios.json",
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        lazy=["scenarios"],


use rule job as today_validation with:
    input:
        scenarios="<results>/today/scenarios.nc",
        model="<results>/today/model.nc",
        references=[
            f"<results>/today/estimates/{name}.nc"
            for name in scenario_sets.references(settings.today)
        ],
        code=step("today/validation.py"),
    output:
        validation="<results>/today/validation.nc",
        market="<results>/today/market.nc",
        numbers="<results>/today/values/market.json",
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        lazy=["scenarios"],
        targets=settings.today.market_targets,
        seed=settings.seed,


use rule job as today_death_probabilities with:
    input:
        model="<results>/today/model.nc",
        code=step("today/life_table.py"),
    output:
        table="<results>/today/death_probabilities.csv",
    params:
        horizon=settings.today.horizon,


if "today/figure_backtest" not in outline.left_out("today"):

    use rule job as today_backtest with:
        input:
            scenarios="<results>/pensions/scenarios.nc",
            model="<results>/pensions/model.nc",
            history="<results>/today/history.nc",
            code=step("today/record.py"),
        output:
            tested="<results>/today/backtest.nc",
            numbers="<results>/today/values/backtest.json",
        params:
            lazy=["scenarios"],


# On request: the markets as a workbook in the Dutch central bank's layout.
use rule job as today_dnb with:
    input:
        model="<results>/today/model.nc",
        code=code("today/central_bank.py"),
    output:
        workbook="<results>/today/scenarios_dnb.xlsx",
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        scenarios=settings.today.scenarios,
        seed=settings.seed,
