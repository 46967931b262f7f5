"""A fund and the stresses as flat numbers. Ratios are in percent."""

import xarray as xr

from agecurve.pensions.fund.stresses import BASELINE
from agecurve.pensions.schemes.summary import PERCENTILES


def fund_numbers(fund: xr.Dataset) -> dict[str, float]:
    """Percentiles and risks are those of the last year. Amounts are in the pensions' unit."""
    last = fund.isel(date=-1)
    numbers = {name: fund[name] for name in ("liability", "duration", "assets")} | {
        "first_year": fund["date"][0],
        "last_year": last["date"],
        "funding_ratio_at_start": 100 * fund["assets"] / fund["liability"],
        "underfunded": 100 * (last["funding_ratio"] < 100).mean(),
        "exhausted": 100 * (last["funding_ratio"] == 0).mean(),
    }
    for name in ("funding_ratio", "purchasing_power"):
        numbers |= {f"{name}_p{p}": last[name].quantile(p / 100) for p in PERCENTILES}
    for risk in fund["risk"].to_numpy():
        numbers[f"funding_ratio_sd_{risk}"] = last["risk_sd"].sel(risk=risk)
    about = {name: fund.attrs[name] for name in ("members", "stylised")}
    return {name: float(value) for name, value in (numbers | about).items()}


def stress_numbers(stresses: xr.Dataset) -> dict[str, float]:
    """Medians by stress; and by cohort, whether two pillars diversify if ages move prices."""
    median, about = stresses.sel(percentile=50), stresses.attrs
    numbers = {name: about[name] for name in ("cohort", "year", "first_year", "stylised")}
    for name in median["stress"].to_numpy():
        own = median.sel(stress=name)
        numbers |= {
            f"population_{name}": own["population"],
            f"dependency_ratio_{name}": own["dependency_ratio"],
            f"funding_ratio_year_1_{name}": own["funding_ratio"][min(1, about["horizon"])],
            f"funding_ratio_last_{name}": own["funding_ratio"][-1],
        }
        for plan in own["plan"].to_numpy():
            numbers[f"replacement_{plan}_{name}"] = own["replacement"].sel(plan=plan)

    if stresses.sizes["case"] > 1:  # the first stress in which ages move prices
        before, after = stresses.sel(case=BASELINE), stresses.isel(case=1)
        for born in stresses["cohort"].to_numpy():
            for when, case in [("without", before), ("with", after)]:
                for name in ("diversifies", "best_funded_share", "correlation"):
                    numbers[f"{name}_{when}_ages_{born}"] = case[name].sel(cohort=born)
        for name in ("best_funded_share", "correlation"):
            numbers[f"ages_largest_change_{name}"] = abs(after[name] - before[name]).max()
    return {name: float(value) for name, value in numbers.items()}
