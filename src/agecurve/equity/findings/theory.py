"""What sections 2 and 3 and Appendix A state. Arguments are frames from ``experiments``."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from agecurve.common.trials import point
from agecurve.equity.findings.dated import Findings

CONSUMPTION = ("consumption_young", "consumption_middle", "consumption_retired")


def _tag(number: float) -> str:
    return f"{number:g}".replace(".", "_")


def _cells(prefix: str, economy: pd.DataFrame, columns: Iterable[str]) -> Findings:
    """``<prefix>_<column>_<pyramid>`` for one economy, and its ratio of prices."""
    rows = economy.set_index("pyramid")
    cells = {f"{prefix}_{name}_{k}": rows.loc[k, name] for name in columns for k in (1, 2)}
    return cells | {f"{prefix}_price_ratio": rows.loc[1, "price_ratio"]}


def _gap(economies: pd.DataFrame, by: str, column: str) -> pd.Series:
    """Pyramid 2 less pyramid 1, for each economy."""
    wide = economies.pivot(index=by, columns="pyramid", values=column)
    return wide[2] - wide[1]


def exchange(base: pd.DataFrame, grid: pd.DataFrame) -> Findings:
    """Section 2 and Table 1."""
    shown = ("price", "rate", "pe", "utility", "smooth_excess_demand")
    values = _cells("certain", base, shown + CONSUMPTION)
    for (small, alpha), economy in grid.groupby(["small", "risk_aversion"]):
        values |= _cells(f"certain_n{_tag(small)}_alpha{_tag(alpha)}", economy, shown[:3])
    for small, economies in grid.groupby("small"):
        prefix, (first, second) = f"certain_n{_tag(small)}", economies.head(2).itertuples()
        values[f"{prefix}_wage_bill_1"] = first.wage_bill
        values[f"{prefix}_wage_bill_2"] = second.wage_bill
        values[f"{prefix}_dividend"] = first.dividend
        values[f"{prefix}_output_gap"] = 100 * (second.output / first.output - 1)
    ratios = grid.pivot_table(index="risk_aversion", columns="small", values="price_ratio")
    first, second = base.itertuples()
    return values | {
        "certain_rate_high_when_price_low": first.rate > second.rate and first.price_ratio > 1,
        "certain_small_cohort_favoured": second.utility > first.utility,
        "certain_swing_rises_with_risk_aversion": (np.diff(ratios, axis=0) > 0).all(),
        "certain_swing_falls_with_even_cohorts": (np.diff(ratios, axis=1) < 0).all(),
        "certain_swing_two_to_three": 2 <= first.price_ratio <= 3,
    }


def family(economies: pd.DataFrame) -> Findings:
    """Table 2 and the text about it. The economy with everything is plain ``family``."""
    columns = ("price", "pe", "rate", "bequest", "tax")
    values: Findings = {}
    for variant, economy in economies.groupby("variant"):
        values |= _cells("family" if variant == "all" else f"family_{variant}", economy, columns)
    by_variant = economies.set_index("variant")
    bequests = by_variant.loc["bequests"]
    values |= _cells("family_bequests", bequests, ["inheritance", "bequests_of_wages"])
    values |= _cells("family", by_variant.loc["all"], ["pensions_of_income", "bequests_of_income"])
    ratio = by_variant["price_ratio"].groupby("variant").first()
    rates = economies.pivot(index="variant", columns="pyramid", values="rate")
    higher = rates - rates.loc["plain"] > 0
    pe = economies.pivot(index="variant", columns="pyramid", values="pe")
    values |= {
        f"family_{variant}_raise_rates_and_swing": higher.loc[variant].all()
        and ratio[variant] > ratio["plain"]
        for variant in ("children", "pension")
    }

    def in_range(percent: pd.Series) -> Findings:
        return {"family_bequests_in_consensus_range": 15.5 <= percent.mean() <= 18.5}

    rounded = bequests["inheritance"] * bequests["bequest"].round(1) / bequests["bequest"]
    values |= in_range(by_variant.loc["all", "bequests_of_income"])
    values |= point("over_wages", in_range(bequests["bequests_of_wages"]))
    values |= point(
        "rounded_bequest",
        {f"family_bequests_inheritance_{k}": x for k, x in enumerate(rounded.fillna(0), start=1)},
    )
    return values | {
        "family_bequests_damp_swing": 1 < ratio["bequests"] < ratio["plain"],
        "family_bequests_lower_rates": not higher.loc["bequests"].any(),
        "family_raises_rates_lowers_pe": higher.loc["all"].all()
        and (pe.loc["all"] < pe.loc["plain"]).all(),
    }


def production(economies: pd.DataFrame, base: pd.DataFrame) -> Findings:
    """Table 3 and the text about it. The highest adjustment cost is plain ``production``."""
    columns = ("capital", "output", "investment", "dividend", "wage", "rate", "price", "pd")
    values = _cells("production_exchange", base, ("output", "rate", "price", "pd", *CONSUMPTION))
    values["production_exchange_price_rise"] = 100 * (base["price_ratio"].iloc[0] - 1)
    values["production_productivity"] = economies["productivity"].iloc[0]
    for cost, economy in economies.groupby("adjustment_cost"):
        highest = cost == economies["adjustment_cost"].max()
        prefix = "production" if highest else f"production_gamma{_tag(cost)}"
        values |= _cells(prefix, economy, columns + CONSUMPTION)
        values[f"{prefix}_price_rise"] = 100 * (values[f"{prefix}_price_ratio"] - 1)
    ratios = economies.groupby("adjustment_cost")["price_ratio"].first()
    favour = _gap(economies, "adjustment_cost", "utility")
    both = pd.concat([economies, base]).pivot(
        index="adjustment_cost", columns="pyramid", values="pd"
    )
    pd_swings = both[2] / both[1]
    young_save = economies["savings_young"] > 0
    return values | {
        "production_swing_rises_with_cost": (np.diff(np.r_[1, ratios]) > 0).all(),
        "production_swing_below_exchange": ratios.max() < base["price_ratio"].iloc[0],
        "production_pd_swings_alike": pd_swings.max() < 1.5 * pd_swings.min(),
        "production_favour_rises_with_cost": (np.diff(np.r_[0, favour]) > 0).all(),
        "production_only_large_young_save": (young_save == (economies["pyramid"] == 1)).all(),
    }


def cycle(pyramids: pd.DataFrame) -> Findings:
    """The phases of Figure 4. A rate in pyramid k is earned on the way to pyramid k + 1."""
    price, my, rate, long_rate = pyramids[["price", "my", "rate", "long_rate"]].to_numpy().T
    length, top, bottom = len(price), price.argmax(), price.argmin()
    rising = np.roll(price, -1) > price

    def mid_phase(at: int, start: int, end: int) -> bool:
        """Whether the period after pyramid ``at`` is centred in the middle half of a phase."""
        span = (end - start) % length
        return span > 0 and 0.25 <= ((at - start) % length + 0.5) / span <= 0.75

    return {
        "short_period_dividend": pyramids["dividend"].iloc[0],
        "short_period_residual": pyramids["residual"].iloc[0],
        "short_period_price_ratio": price.max() / price.min(),
        "short_period_price_in_phase": (top, bottom) == (my.argmax(), my.argmin()),
        "short_period_rate_peaks_mid_rise": mid_phase(rate.argmax(), bottom, top),
        "short_period_rate_bottoms_mid_fall": mid_phase(rate.argmin(), top, bottom),
        "short_period_rate_turns_first": rate[bottom] > rate[bottom - 1]
        and rate[top] < rate[top - 1],
        "short_period_long_rate_in_reverse": (top, bottom)
        == (long_rate.argmin(), long_rate.argmax()),
        "short_period_curve_inverts_in_rise": np.delete(
            (long_rate < rate) == rising, [top, bottom]
        ).all(),
    }


def immigration(cohorts: pd.DataFrame) -> Findings:
    """Appendix A, by the first year of each period."""
    values = {
        f"immigration_{name}_{row.start}": getattr(row, name)
        for row in cohorts.itertuples()
        for name in ("young", "middle", "my", "my_born")
    }
    shift = (cohorts["my"] / cohorts["my_born"] - 1).abs().max()
    first = cohorts.iloc[0]
    return values | {
        "immigration_young_over_middle": first["young"] / first["middle"],
        "immigration_leaves_ratios": shift < 0.05,
    }
