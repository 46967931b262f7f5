"""Build the US series and regress them on the MY ratio: Figures 5 to 10, Tables 7 and 8."""

import pandas as pd

from agecurve.config import equity as config
from agecurve.equity.evidence import markets
from agecurve.equity.evidence.regression import Lags
from agecurve.equity.findings import evidence, regressions, sensitivity
from agecurve.steps import Outputs


def us_evidence(
    closes: pd.DataFrame,
    cpi: pd.DataFrame,
    plain: pd.DataFrame,
    chosen: config.Evidence,
    lags: config.Lags,
    **by_year: pd.DataFrame,
) -> Outputs:
    yearly = {name: table.set_index("year") for name, table in by_year.items()}
    rule = Lags(**lags.model_dump())
    payouts, census = yearly.get("us_payouts"), yearly.get("us_census_population")
    series = markets.us_series(
        markets.age_ratios(yearly["population"], census),
        yearly["prices"],
        yearly["returns"],
        last_year=max(last for _, last in chosen.samples),
        premium_years=chosen.premium_years,
    )
    fits = markets.us_regressions(series, chosen.samples, rule, chosen.return_lag)
    record = markets.pe_record(series, fits)

    daily, prices = closes.set_index("date")["price"], cpi.set_index("date")["cpi"]
    income = yearly["income"].pivot(columns="age", values="income")
    dividends = None if payouts is None else payouts["dividend"]
    readings = sensitivity.Readings(series, chosen.samples, rule, chosen.return_lag)
    trials = readings.trials(dividends, sensitivity.other_counts(yearly["population"], census))
    if "us_yearly_cpi" in yearly:
        trials |= readings.with_mean_cpi(yearly["returns"]["bills"], yearly["us_yearly_cpi"]["cpi"])
    numbers = (
        evidence.calibration(yearly["births"]["births"], income, payouts)
        | evidence.demography(series["my"], series["wide_my"])
        | evidence.markets(series)
        | evidence.swings(daily, prices, plain["price_ratio"].max())
        | evidence.daily(daily)
        | regressions.us(fits, record)
        | readings.alternatives(dividends)
        | trials
    )
    return {"series": series, "fits": fits, "record": record, "numbers": numbers}
