# The equity study's economies with shocks: the paper's, and those under `equity.economies`.

import re


rule equity_economies:
    """Solve your own economies, and nothing else."""
    input:
        [outline.path(f"equity/economies/{name}.csv") for name in settings.equity.economies],


use rule job as equity_shocks with:
    input:
        code=step("equity/shocks.py"),
    output:
        economies="<results>/equity/shocks/economies.parquet",
        states="<results>/equity/shocks/states.parquet",
        pyramids="<results>/equity/shocks/pyramids.parquet",
        ages="<results>/equity/shocks/ages.parquet",
        portfolios="<results>/equity/shocks/portfolios.parquet",
        cohorts="<results>/equity/shocks/cohorts.parquet",
        lives="<results>/equity/shocks/lives.parquet",
        numbers="<results>/equity/values/shocks.json",
    params:
        chosen=settings.equity.shocks,
        seed=settings.seed,


use rule job as equity_economy with:
    input:
        code=step("equity/economy.py"),
    output:
        means="<results>/equity/economies/{name}.csv",
        details="<results>/equity/economies/{name}.json",
    log:
        "<results>/logs/equity/economies/{name}.log",
    wildcard_constraints:
        name="|".join(map(re.escape, settings.equity.economies)) or "(?!)",
    params:
        name="{name}",
        calibration=lambda wildcards: settings.equity.economies[wildcards.name],
        tolerance=settings.equity.shocks.tolerance,
        histories=settings.equity.shocks.histories,
        periods=settings.equity.shocks.periods,
        seed=settings.seed,
