# Today's scenario set comes from the rules of pensions.smk. These are what is made of it.


rule today:
    input:
        plan.target_files("today"),
        "<results>/today/scenarios.nc",
        "<results>/today/death_probabilities.csv",


use rule job as today_history with:
    input:
        **pensions_plan.observed_tables(plan),
        model="<results>/today/model.nc",
        code=code("today/history.py"),
    output:
        history="<results>/today/history.nc",


use rule job as today_summarise with:
    input:
        scenarios="<results>/today/scenarios.nc",
        model="<results>/today/model.nc",
        code=code("today/summarise.py"),
    output:
        summary="<results>/today/summary.nc",
        numbers="<results>/today/values/scenarios.json",
    resources:
        mem_mb=2000,
        runtime=10,


use rule job as today_death_probabilities with:
    input:
        model="<results>/today/model.nc",
        code=code("today/death_probabilities.py"),
    output:
        table="<results>/today/death_probabilities.csv",


if "today/figure_backtest" not in plan.left_out("today"):

    use rule job as today_backtest with:
        input:
            scenarios="<results>/pensions/scenarios.nc",
            model="<results>/pensions/model.nc",
            history="<results>/today/history.nc",
            code=code("today/backtest.py"),
        output:
            tested="<results>/today/backtest.nc",
            numbers="<results>/today/values/backtest.json",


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
