# A pension fund in today's scenarios, and the stresses.

FUND_INPUTS = {"model": "<results>/today/model.nc", "members": outline.file_if_any("members")}


use rule job as fund_valuation with:
    input:
        **FUND_INPUTS,
        code=step("fund/valuation.py"),
    output:
        valuation="<results>/fund/valuation.nc",
        cash_flows="<results>/fund/cash_flows.csv",
        numbers="<results>/fund/values/fund.json",
    params:
        fund=settings.fund,
        seed=settings.seed,


use rule job as stresses_compare with:
    input:
        **FUND_INPUTS,
        code=schemes_step("fund/stresses.py"),
    output:
        summary="<results>/stresses/summary.nc",
        numbers="<results>/stresses/values/stresses.json",
    params:
        fund=settings.fund,
        schemes=settings.schemes,
        named=settings.stresses,
        seed=settings.seed,
