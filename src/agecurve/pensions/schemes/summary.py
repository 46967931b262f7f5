"""From outcomes by scenario to percentiles and certainty equivalents."""

from collections.abc import Sequence
from dataclasses import asdict, replace

import pandas as pd
import xarray as xr

from agecurve.pensions.schemes import measures
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.outcomes import BY_PLAN, join

PERCENTILES = (5, 50, 95)
VALUES = (
    "certainty_equivalent",
    "net_value",
    "certainty_equivalent_mcse",
    "net_value_mcse",
    "rank",
)


def bands(values: xr.DataArray) -> xr.DataArray:
    """The percentiles over the scenarios."""
    levels = values.quantile([p / 100 for p in PERCENTILES], "scenario", skipna=False)
    return levels.rename(quantile="percentile").assign_coords(percentile=list(PERCENTILES))


def mean_and_error(values: xr.DataArray, name: str) -> dict[str, xr.DataArray]:
    """The mean over the scenarios as `name`, and its Monte Carlo standard error."""
    error = values.std("scenario", ddof=1, skipna=False) / values.sizes["scenario"] ** 0.5
    return {name: values.mean("scenario", skipna=False), f"{name}_mcse": error}


def equivalents(utility: xr.DataArray, weight: xr.DataArray, risk_aversion: float) -> xr.Dataset:
    """By plan and cohort: the certainty equivalent, its Monte Carlo error, and the plan's rank.

    The equivalent is the constant pension c with u(c) = Σ utility / Σ weight, where both sums run
    over the scenarios. It and its jackknife error are in real wages of the first year.

    Args:
        utility: That of `outcomes.welfare`, as (plan, cohort, scenario), in this order.
        weight: Its weights, as (cohort, scenario).
        risk_aversion: The γ with which the utility was computed.
    """
    whole, left_out = measures.jackknife(utility.to_numpy(), weight.to_numpy(), risk_aversion)
    found = {
        "certainty_equivalent": whole,
        "certainty_equivalent_mcse": measures.jackknife_error(left_out),
        "rank": measures.ranks(whole, left_out),
    }
    return xr.Dataset({name: (BY_PLAN[:2], x) for name, x in found.items()}, utility.coords)


def summarise(chunks: Sequence[xr.Dataset], design: Design) -> xr.Dataset:
    """Percentiles in percent; certainty equivalents and net values in wages of the first year.

    One variable of the chunks is read at a time.
    """

    def joined(name: str) -> xr.DataArray:
        return join([chunk[[name]] for chunk in chunks])[name]

    names = ("irr", "irr_after_switch", "switch_irr", "replacement", "pension_age", "growth")
    summary = xr.Dataset(
        {name: bands(joined(name)) for name in (*names, "gauges") if name in chunks[0]}
    )
    weight, mixes = joined("weight"), joined("mix_utility")
    summary.update(equivalents(joined("utility"), weight, design.risk_aversion))
    summary.update(mean_and_error(joined("net_value"), "net_value"))
    focus = design.focus(int(summary["year"][0]))
    summary["mix_equivalent"] = (
        (mixes / weight.sel(cohort=focus, drop=True).sum())
        .groupby("risk_aversion")
        .map(
            lambda u: u.copy(
                data=measures.certainty_equivalent(u.to_numpy(), u["risk_aversion"].item())
            )
        )
    )
    summary["best_funded_share"] = summary["mix_equivalent"].idxmax("funded_share")

    plan, support = design.blends[design.most_funded], joined("support")
    unfunded = plan.contribution if plan.benefit is None else plan.benefit / support
    summary["levy"] = bands(100 * plan.funded * unfunded * joined("legacy"))
    return summary.merge(_fixed_benefits(design, bands(1 / support))).assign_attrs(
        scenarios=sum(chunk.sizes["scenario"] for chunk in chunks),
        cohort=focus,
        emptied=int(joined("emptied")),
        risk_aversion=design.risk_aversion,
        fixed_benefits=" ".join(name for name, plan in design.blends.items() if plan.benefit),
        most_funded=design.most_funded,
        least_funded=min(design.blends, key=lambda name: design.blends[name].funded),
    )


def _fixed_benefits(design: Design, burden: xr.DataArray) -> xr.Dataset:
    """Contribution rates in percent, given the `burden` of pensioners on each worker.

    If no plan fixes its benefit, pay-as-you-go keeps the one that it can pay in the first year.
    """
    plans = {name: plan for name, plan in design.blends.items() if plan.benefit is not None}
    if not plans:
        plan = design.blends[design.most_funded]
        affordable = plan.contribution / float(burden.sel(percentile=50).isel(year=0))
        plans = {"pay_as_you_go": replace(plan, funded=0.0, benefit=affordable)}
    terms = pd.DataFrame(
        map(asdict, plans.values()), pd.Index(list(plans), name="fixed_plan")
    ).to_xarray()
    benefit = (1 - terms["funded"]) * terms["benefit"]
    rate = terms["funded"] * terms["contribution"] + benefit * burden
    return 100 * xr.Dataset({"fixed_benefit": benefit, "contribution": rate})


def summary_table(summary: xr.Dataset) -> pd.DataFrame:
    """A row for each plan and cohort."""
    columns = {
        f"{name}_p{p}": summary[name].sel(percentile=p, drop=True)
        for name in ("irr", "replacement")
        for p in PERCENTILES
    }
    columns |= {name: summary[name] for name in VALUES}
    return xr.Dataset(columns).to_dataframe(["plan", "cohort"]).reset_index()
