"""The comparison of schemes as flat numbers. Those by plan are of the focal cohort."""

import numpy as np
import xarray as xr


def scheme_numbers(summary: xr.Dataset, risks: xr.Dataset) -> dict[str, float]:
    """Rates and shares in percent; certainty equivalents in real wages of the first year."""
    focal = summary.sel(cohort=summary.attrs["cohort"])
    median = focal.sel(percentile=50)
    numbers = {"first_year": summary["year"].min(), "cohort": focal["cohort"]}
    for plan in summary["plan"].to_numpy():
        for p in summary["percentile"].to_numpy():
            numbers[f"irr_p{p}_{plan}"] = focal["irr"].sel(plan=plan, percentile=p)
        for name in ("irr_after_switch", "replacement"):
            numbers[f"{name}_p50_{plan}"] = median[name].sel(plan=plan)
        numbers |= _values(focal.sel(plan=plan), plan)
        numbers[f"rank_{plan}"] = focal["rank"].sel(plan=plan)
        for risk in risks["risk"].to_numpy():
            for measure, sd in risks.sel(plan=plan, risk=risk).items():
                numbers[f"{measure}_sd_{risk}_{plan}"] = sd

    for source, rate in median["growth"].to_series().items():
        numbers[f"growth_{source}"] = rate

    best, own = summary["best_funded_share"], summary.attrs["risk_aversion"]
    for gamma in summary["risk_aversion"].to_numpy():
        numbers[f"best_funded_share_{gamma:g}"] = best.sel(risk_aversion=gamma, switch="ignored")
    mixes = summary["mix_equivalent"].sel(risk_aversion=own, switch="ignored")
    fixed = median.isel(fixed_plan=0)
    numbers |= {
        "best_funded_share": best.sel(risk_aversion=own, switch="ignored"),
        "best_funded_share_after_switch": best.sel(risk_aversion=own, switch="paid"),
        "gain_from_mixing": 100 * (mixes.max() / mixes.sel(funded_share=[0, 100]).max() - 1),
        "irr_before_levy": median["switch_irr"].sel(switch="ignored"),
        "irr_after_levy": median["switch_irr"].sel(switch="paid"),
        "fixed_benefit": fixed["fixed_benefit"],
        "contribution_at_start": fixed["contribution"].isel(year=0),
        "contribution_after_50": fixed["contribution"].sel(year=summary["year"].min() + 50),
    }
    numbers |= _gauges(summary)
    known = {name: float(value) for name, value in numbers.items() if not np.isnan(value)}
    return known | {"emptied_scenarios": float(summary.attrs["emptied"]), "risk_aversion": own}


def contract_numbers(contracts: xr.Dataset) -> dict[str, float]:
    """Who gains most and who pays most for the change of contract, in wages of the first year.

    A cohort counts as gaining or paying if its gain is more than twice its Monte Carlo error.
    """
    numbers = {f"contracts_{name}": value for name, value in _gauges(contracts).items()}
    for place, case in enumerate(["transition", "transition_with_buffer"]):
        gain, error = (contracts[name].isel(opening_ratio=place) for name in ("gain", "gain_mcse"))
        numbers[f"{case}_funding_ratio"] = gain["opening_ratio"]
        for side, sign in [("gain", 1), ("loss", -1)]:
            clear = (sign * gain).where(sign * gain > 2 * error, drop=True)
            if clear.size:
                born = clear.idxmax()
                numbers |= {
                    f"{case}_{side}": clear.max(),
                    f"{case}_{side}_mcse": error.sel(cohort=born),
                    f"{case}_{side}_cohort": born,
                }
    return {name: float(value) for name, value in numbers.items()}


def _values(outcome: xr.Dataset, ending: str) -> dict[str, xr.DataArray]:
    return {
        f"{name}_{ending}{error}": outcome[name + error]
        for name in ("certainty_equivalent", "net_value")
        for error in ("", "_mcse")
    }


def _gauges(summary: xr.Dataset) -> dict[str, xr.DataArray]:
    """Their medians in the first year and fifty years on, as `deficit_<plan>_after_50`."""
    if "gauges" not in summary:
        return {}
    median, first = summary["gauges"].sel(percentile=50), summary["year"].min()
    return {
        f"{gauge}_{when}": median.sel(gauge=gauge, year=first + years)
        for gauge in median["gauge"].to_numpy()
        for when, years in [("at_start", 0), ("after_50", 50)]
    }
