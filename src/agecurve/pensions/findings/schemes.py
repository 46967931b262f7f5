"""The comparison of schemes as flat numbers. Those by plan are of the oldest cohort."""

import xarray as xr


def scheme_numbers(summary: xr.Dataset, risks: xr.Dataset) -> dict[str, float]:
    """Rates and shares in percent; certainty equivalents in real wages of the first year."""
    oldest = summary.isel(cohort=0)
    median = oldest.sel(percentile=50)
    numbers = {"first_year": summary["year"].min(), "cohort": oldest["cohort"]}
    numbers["emptied_scenarios"] = summary.attrs["emptied"]
    for plan in summary["plan"].to_numpy():
        for p in summary["percentile"].to_numpy():
            numbers[f"irr_p{p}_{plan}"] = oldest["irr"].sel(plan=plan, percentile=p)
        for name in ("irr_after_switch", "replacement"):
            numbers[f"{name}_p50_{plan}"] = median[name].sel(plan=plan)
        numbers[f"certainty_equivalent_{plan}"] = oldest["certainty_equivalent"].sel(plan=plan)
        for risk in risks["risk"].to_numpy():
            for measure, sd in risks.sel(plan=plan, risk=risk).items():
                numbers[f"{measure}_sd_{risk}_{plan}"] = sd

    for source, rate in median["growth"].to_series().items():
        numbers[f"growth_{source}"] = rate

    best, own = summary["best_funded_share"], summary.attrs["risk_aversion"]
    for gamma in summary["risk_aversion"].to_numpy():
        numbers[f"best_funded_share_{gamma:g}"] = best.sel(risk_aversion=gamma, switch="ignored")
    mixes = summary["mix_equivalent"].sel(risk_aversion=own, switch="ignored")
    switched = median.sel(plan=summary.attrs["most_funded"])
    fixed = median.isel(fixed_plan=0)
    numbers |= {
        "best_funded_share": best.sel(risk_aversion=own, switch="ignored"),
        "best_funded_share_after_switch": best.sel(risk_aversion=own, switch="paid"),
        "gain_from_mixing": 100 * (mixes.max() / mixes.sel(funded_share=[0, 100]).max() - 1),
        "irr_before_levy": switched["irr"],
        "irr_after_levy": switched["irr_after_switch"],
        "fixed_benefit": fixed["fixed_benefit"],
        "contribution_at_start": fixed["contribution"].isel(year=0),
        "contribution_after_50": fixed["contribution"].sel(year=summary["year"].min() + 50),
    }
    return {name: float(value) for name, value in numbers.items()} | {"risk_aversion": own}
