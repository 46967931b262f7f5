# What today's age structure implies for rates and stock prices.

from agecurve.common.countries import USA
from agecurve.common.yield_models import RECORD_HORIZONS


rule outlook:
    input:
        plan.target_files("outlook"),


# The yields study's panel and sampler, through the latest quarter of data.
use rule yields_panel as outlook_panel with:
    input:
        **country_tables(USA),
        code=code("yields/panel.py"),
    output:
        panel="<results>/outlook/estimates/panel.nc",
    params:
        sampling=sampling_of(USA) | {"to_end_of_data": True},
        horizon=max(RECORD_HORIZONS),


use rule yields_posterior as outlook_posterior with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        kappa=yields_file(USA, "values/kappa.json"),
        code=code("yields/posterior.py"),
    output:
        draws="<results>/outlook/estimates/posterior.nc",
    params:
        model="F-AFNS",
        priors=settings.yields.prior_settings(),


# That posterior under the other prior on α, each other κ and the other basis.
use rule job as outlook_variants with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        kappa=yields_file(USA, "values/kappa.json"),
        code=code("outlook/variants.py"),
    output:
        draws="<results>/outlook/estimates/variants.nc",
    params:
        variants=settings.yields.variants(),


# The official projections, the baseline and the scenarios.
use rule job as outlook_populations with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        us_population="<results>/data/us_population.parquet",
        us_census_projection="<results>/data/us_census_projection.parquet",
        us_un_projection="<results>/data/us_un_projection.parquet",
        us_fertility="<results>/data/us_fertility.parquet",
        code=code("outlook/populations.py"),
    output:
        populations="<results>/outlook/estimates/populations.nc",


# The trend and the yield curve under each population.
use rule job as outlook_rates with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        posterior="<results>/outlook/estimates/posterior.nc",
        populations="<results>/outlook/estimates/populations.nc",
        variants="<results>/outlook/estimates/variants.nc",
        code=code("outlook/rates.py"),
    output:
        variants="<results>/outlook/estimates/variant_trends.parquet",
        rates="<results>/outlook/estimates/rates.nc",
        numbers="<results>/outlook/values/rates.json",
    resources:
        mem_mb=1100 + settings.yields.summary_draws // 5,
        runtime=5,


# The yield model's errors after its sample.
use rule job as outlook_record with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        posterior=yields_file(USA, "estimates/posterior_fafns.nc"),
        cpi="<results>/data/us_cpi.parquet",
        code=code("outlook/record.py"),
    output:
        record="<results>/outlook/estimates/rates_record.parquet",
        numbers="<results>/outlook/values/record.json",
    params:
        timing=settings.of_country(USA).yields_timing,


# The real-rate trend, for each κ.
use rule job as outlook_regressions with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        kappa=yields_file(USA, "values/kappa.json"),
        single=yields_file(USA, "values/regressions.json"),
        populations="<results>/outlook/estimates/populations.nc",
        cpi="<results>/data/us_cpi.parquet",
        code=code("outlook/regressions.py"),
    output:
        trends="<results>/outlook/estimates/trends.parquet",
        numbers="<results>/outlook/values/regressions.json",
    params:
        timing=settings.of_country(USA).yields_timing,


# The many-period economy on the actual cohorts.
use rule job as outlook_transition with:
    input:
        births="<results>/data/us_births.parquet",
        population="<results>/data/us_population.parquet",
        series="<results>/equity/estimates/us_series.parquet",
        code=code("outlook/transition.py"),
    output:
        periods="<results>/outlook/estimates/transition_periods.parquet",
        years="<results>/outlook/estimates/transition.parquet",
        record="<results>/outlook/estimates/transition_record.parquet",
        numbers="<results>/outlook/values/transition.json",


# The plain benchmark beside all of those. Its errors are the panel's, or else the US's own.
use rule job as outlook_benchmark with:
    input:
        yields="<results>/data/us_yields.parquet",
        cpi="<results>/data/us_cpi.parquet",
        population="<results>/data/us_population.parquet",
        panel=COUNTRY_RATES,
        ages="<results>/data/world_ages.parquet" if COUNTRY_RATES else [],
        rates=rules.outlook_rates.output.rates,
        of_fafns=rules.outlook_rates.output.numbers,
        trends=rules.outlook_regressions.output.trends,
        economy=rules.outlook_transition.output.years,
        code=code("outlook/benchmark.py"),
    output:
        outlook="<results>/outlook/estimates/benchmark.nc",
        scores="<results>/outlook/estimates/benchmark_record.nc",
        numbers="<results>/outlook/values/benchmark.json",
