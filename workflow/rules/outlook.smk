# What today's age structure implies for rates and stock prices.

from agecurve.common.countries import USA
from agecurve.common.yield_models import RECORD_HORIZONS


# The yields study's panel and sampler, through the latest quarter of data.
use rule yields_panel as outlook_panel with:
    input:
        **country_tables(USA),
        code=step("yields/panel.py"),
    output:
        panel="<results>/outlook/estimates/panel.nc",
    params:
        country=USA,
        sample=settings.of_country(USA).yields.sample,
        maturities=settings.of_country(USA).yields.maturities,
        timing=timing_of(USA),
        to_end_of_data=True,
        horizon=max(RECORD_HORIZONS),


use rule yields_posterior as outlook_posterior with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        chosen=yields_file(USA, "values/kappa.json"),
        code=step("yields/posterior.py"),
    output:
        draws="<results>/outlook/estimates/posterior.nc",
    params:
        model="F-AFNS",
        stream="outlook_posterior",


# That posterior under the other prior on α, each other κ and the other basis.
use rule job as outlook_variants with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        chosen=yields_file(USA, "values/kappa.json"),
        code=step("outlook/variants.py"),
    output:
        draws="<results>/outlook/estimates/variants.nc",
    params:
        models=settings.yields.variants(),
        sampler=settings.yields.sampler,
        summary_draws=settings.yields.summary_draws,
        seed=settings.seed,


# The official projections, the baseline and the scenarios.
use rule job as outlook_populations with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        us_population="<results>/data/us_population.parquet",
        us_census_projection="<results>/data/us_census_projection.parquet",
        us_un_projection="<results>/data/us_un_projection.parquet",
        us_fertility="<results>/data/us_fertility.parquet",
        code=step("outlook/populations.py"),
    output:
        populations="<results>/outlook/estimates/populations.nc",
    params:
        last_year=settings.outlook.last_year,
        scenarios=settings.outlook.scenarios,


# The trend and the yield curve under each population.
use rule job as outlook_rates with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        posterior="<results>/outlook/estimates/posterior.nc",
        populations="<results>/outlook/estimates/populations.nc",
        variants="<results>/outlook/estimates/variants.nc",
        code=step("outlook/projection.py"),
    output:
        variants="<results>/outlook/estimates/variant_trends.parquet",
        rates="<results>/outlook/estimates/rates.nc",
        numbers="<results>/outlook/values/rates.json",
    resources:
        mem_mb=1100 + settings.yields.summary_draws // 5,
        runtime=5,
    params:
        is_chosen=settings.yields.kappa is None,
        last_year=settings.outlook.last_year,
        summary_draws=settings.yields.summary_draws,
        seed=settings.seed,


# The yield model's errors after its sample.
use rule job as outlook_record with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        posterior=yields_file(USA, "estimates/posterior_fafns.nc"),
        cpi="<results>/data/us_cpi.parquet",
        code=step("outlook/later_record.py"),
    output:
        record="<results>/outlook/estimates/rates_record.parquet",
        numbers="<results>/outlook/values/record.json",
    params:
        timing=timing_of(USA),
        summary_draws=settings.yields.summary_draws,


# The real-rate trend, for each κ.
use rule job as outlook_regressions with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        chosen=yields_file(USA, "values/kappa.json"),
        single=yields_file(USA, "values/regressions.json"),
        populations="<results>/outlook/estimates/populations.nc",
        cpi="<results>/data/us_cpi.parquet",
        code=step("outlook/real_rates.py"),
    output:
        trends="<results>/outlook/estimates/trends.parquet",
        numbers="<results>/outlook/values/regressions.json",
    params:
        timing=timing_of(USA),
        last_year=settings.outlook.last_year,
        candidates=settings.yields.kappa_candidates,
        lags=settings.yields.newey_west_lags,


# The many-period economy on the actual cohorts.
use rule job as outlook_transition with:
    input:
        births="<results>/data/us_births.parquet",
        population="<results>/data/us_population.parquet",
        series="<results>/equity/estimates/us_series.parquet",
        code=step("outlook/transition.py"),
    output:
        periods="<results>/outlook/estimates/transition_periods.parquet",
        years="<results>/outlook/estimates/transition.parquet",
        record="<results>/outlook/estimates/transition_record.parquet",
        numbers="<results>/outlook/values/transition.json",
    params:
        certain=settings.equity.certain,
        options=settings.outlook.transition,
        samples=settings.equity.evidence.samples,
        last_year=settings.outlook.last_year,


# The plain benchmark beside all of those. Its errors are the panel's, or else the US's own.
use rule job as outlook_benchmark with:
    input:
        yields="<results>/data/us_yields.parquet",
        cpi="<results>/data/us_cpi.parquet",
        population="<results>/data/us_population.parquet",
        country_rates=COUNTRY_RATES,
        ages="<results>/data/world_ages.parquet" if COUNTRY_RATES else [],
        rates=rules.outlook_rates.output.rates,
        of_fafns=rules.outlook_rates.output.numbers,
        trends=rules.outlook_regressions.output.trends,
        economy=rules.outlook_transition.output.years,
        code=step("outlook/plain_benchmark.py"),
    output:
        outlook="<results>/outlook/estimates/benchmark.nc",
        scores="<results>/outlook/estimates/benchmark_record.nc",
        numbers="<results>/outlook/values/benchmark.json",
    params:
        abroad=only(settings.abroad, *PANEL_SETTINGS),
        rule=settings.outlook.benchmark,
        last_year=settings.outlook.last_year,
        top_age=settings.yields.top_age,
        basis=settings.yields.basis,
