# Geanakoplos, Magill and Quinzii (2004): the economies without shocks, and the evidence.


use rule job as equity_three_periods with:
    input:
        code=step("equity/three_periods.py"),
    output:
        plain="<results>/equity/estimates/plain.parquet",
        comparison="<results>/equity/estimates/comparison.parquet",
        family="<results>/equity/estimates/family.parquet",
        production="<results>/equity/estimates/production.parquet",
        immigration="<results>/equity/estimates/immigration.parquet",
        numbers="<results>/equity/values/three_periods.json",
    params:
        certain=settings.equity.certain,
        comparison=settings.equity.comparison,
        family=settings.equity.family,
        production=settings.equity.production,
        immigration=settings.equity.immigration,


use rule job as equity_short_periods with:
    input:
        births="<results>/data/us_births.parquet",
        code=step("equity/short_periods.py"),
    output:
        cycle="<results>/equity/estimates/cycle.parquet",
        wages="<results>/equity/estimates/wages.parquet",
        numbers="<results>/equity/values/short_periods.json",
    params:
        certain=settings.equity.certain,
        periods=settings.equity.short_periods,


use rule job as equity_evidence with:
    input:
        **{
            name: outline.path(f"data/{name}.parquet")
            for name in ("us_census_population", "us_payouts", "us_yearly_cpi")
            if outline.has(name)
        },
        population="<results>/data/us_population.parquet",
        prices="<results>/data/us_stock_prices.parquet",
        returns="<results>/data/us_returns.parquet",
        closes="<results>/data/us_daily_stocks.parquet",
        cpi="<results>/data/us_cpi.parquet",
        births="<results>/data/us_births.parquet",
        income="<results>/data/us_income.parquet",
        plain="<results>/equity/estimates/plain.parquet",
        code=step("equity/us_evidence.py"),
    output:
        series="<results>/equity/estimates/us_series.parquet",
        fits="<results>/equity/estimates/us_fits.parquet",
        record="<results>/equity/estimates/pe_record.parquet",
        numbers="<results>/equity/values/evidence.json",
    params:
        chosen=settings.equity.evidence,
        lags=settings.equity.lags,


use rule job as equity_premium with:
    input:
        series="<results>/equity/estimates/us_series.parquet",
        economies="<results>/equity/shocks/economies.parquet",
        pyramids="<results>/equity/shocks/pyramids.parquet",
        code=step("equity/premium.py"),
    output:
        numbers="<results>/equity/values/premium.json",


OUR_STOCKS = "country_stocks" not in settings.inputs

if outline.has("country_stocks"):

    use rule job as equity_international with:
        input:
            variants=outline.file_if_any("country_stock_variants") if OUR_STOCKS else [],
            prices="<results>/data/country_stocks.parquet",
            ages="<results>/data/country_ages.parquet",
            code=step("equity/international.py"),
        output:
            series="<results>/equity/estimates/country_series.parquet",
            fits="<results>/equity/estimates/country_fits.parquet",
            numbers="<results>/equity/values/international.json",
        params:
            chosen=settings.equity.international,
            lags=settings.equity.lags,
