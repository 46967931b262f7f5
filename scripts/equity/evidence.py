"""Build the US series and regress them on the MY ratio: Figures 5 to 10, Tables 7 and 8."""

from agecurve import store
from agecurve.equity.evidence import markets
from agecurve.equity.evidence.regression import Lags
from agecurve.equity.findings import evidence, regressions, sensitivity
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    yearly = {
        name: store.load(file).set_index("year")
        for name, file in job.input.items()
        if name not in ("closes", "cpi", "plain", "code")
    }
    chosen, lags = job.settings.equity.evidence, Lags(**job.settings.equity.lags.model_dump())
    payouts, census = yearly.get("us_payouts"), yearly.get("us_census_population")
    series = markets.us_series(
        markets.age_ratios(yearly["population"], census),
        yearly["prices"],
        yearly["returns"],
        last_year=max(last for _, last in chosen.samples),
        premium_years=chosen.premium_years,
    )
    fits = markets.us_regressions(series, chosen.samples, lags, chosen.return_lag)
    record = markets.pe_record(series, fits)

    store.save(series, job.output.series)
    store.save(fits, job.output.fits)
    store.save(record, job.output.record)
    closes = store.load(job.input.closes).set_index("date")["price"]
    cpi = store.load(job.input.cpi).set_index("date")["cpi"]
    income = yearly["income"].pivot(columns="age", values="income")
    dividends = None if payouts is None else payouts["dividend"]
    readings = sensitivity.Readings(series, chosen.samples, lags, chosen.return_lag)
    trials = readings.trials(dividends, sensitivity.other_counts(yearly["population"], census))
    if "us_yearly_cpi" in yearly:
        trials |= readings.with_mean_cpi(yearly["returns"]["bills"], yearly["us_yearly_cpi"]["cpi"])
    store.save(
        evidence.calibration(yearly["births"]["births"], income, payouts)
        | evidence.demography(series["my"], series["wide_my"])
        | evidence.markets(series)
        | evidence.swings(closes, cpi, store.load(job.input.plain)["price_ratio"].max())
        | evidence.daily(closes)
        | regressions.us(fits, record)
        | readings.alternatives(dividends)
        | trials,
        job.output.numbers,
    )


run(main, globals())
