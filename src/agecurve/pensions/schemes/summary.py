"""From outcomes by scenario to percentiles and certainty equivalents."""

from collections.abc import Sequence
from dataclasses import asdict, replace

import pandas as pd
import xarray as xr

from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.measures import certainty_equivalent
from agecurve.pensions.schemes.outcomes import join

PERCENTILES = (5, 50, 95)


def summarise(chunks: Sequence[xr.Dataset], design: Design) -> xr.Dataset:
    """Percentiles in percent, and certainty equivalents in real wages of the first year.

    One variable of the chunks is read at a time.
    """

    def joined(name: str) -> xr.DataArray:
        return join([chunk[[name]] for chunk in chunks])[name]

    def bands(values: xr.DataArray) -> xr.DataArray:
        levels = values.quantile([p / 100 for p in PERCENTILES], "scenario", skipna=False)
        return levels.rename(quantile="percentile").assign_coords(percentile=list(PERCENTILES))

    names = ("irr", "irr_after_switch", "replacement", "pension_age", "growth")
    summary = xr.Dataset({name: bands(joined(name)) for name in names})
    weight, mixes = joined("weight"), joined("mix_utility")
    mean = joined("utility") / weight
    summary["certainty_equivalent"] = mean.copy(
        data=certainty_equivalent(mean.to_numpy(), design.risk_aversion)
    )
    summary["mix_equivalent"] = (
        (mixes / weight.sel(cohort=design.cohorts[0], drop=True))
        .groupby("risk_aversion")
        .map(lambda u: u.copy(data=certainty_equivalent(u.to_numpy(), u["risk_aversion"].item())))
    )
    summary["best_funded_share"] = summary["mix_equivalent"].idxmax("funded_share")

    plan, support = design.plans[design.most_funded], joined("support")
    unfunded = plan.contribution if plan.benefit is None else plan.benefit / support
    summary["levy"] = bands(100 * plan.funded * unfunded * joined("legacy"))
    return summary.merge(_fixed_benefits(design, bands(1 / support))).assign_attrs(
        scenarios=sum(chunk.sizes["scenario"] for chunk in chunks),
        emptied=int(joined("emptied")),
        risk_aversion=design.risk_aversion,
        fixed_benefits=" ".join(name for name, plan in design.plans.items() if plan.benefit),
        most_funded=design.most_funded,
        least_funded=min(design.plans, key=lambda name: design.plans[name].funded),
    )


def _fixed_benefits(design: Design, burden: xr.DataArray) -> xr.Dataset:
    """Contribution rates in percent, given the `burden` of pensioners on each worker.

    If no plan fixes its benefit, pay-as-you-go keeps the one that it can pay in the first year.
    """
    plans = {name: plan for name, plan in design.plans.items() if plan.benefit is not None}
    if not plans:
        plan = design.plans[design.most_funded]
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
    columns["certainty_equivalent"] = summary["certainty_equivalent"]
    return xr.Dataset(columns).to_dataframe(["plan", "cohort"]).reset_index()
