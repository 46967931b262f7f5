# What today's age structure implies for rates and stock prices.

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
        seed=settings.seed,
        model="F-AFNS",
        priors=settings.yields.prior_settings(),
        sampler=settings.yields.sampler.model_dump(),


# That posterior under the other prior on α, and each other κ.
use rule job as outlook_variants with:
    input:
        panel="<results>/outlook/estimates/panel.nc",
        kappa=yields_file(USA, "values/kappa.json"),
        code=code("outlook/variants.py"),
    output:
        draws="<results>/outlook/estimates/variants.nc",
    params:
        seed=settings.seed,
        variants=settings.yields.variants(),
        sampler=settings.yields.sampler.model_dump(),
        draws=settings.yields.summary_draws,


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
    params:
        last_year=settings.outlook.last_year,
        scenarios=list(settings.outlook.model_dump()["scenarios"].items()),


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
    params:
        seed=settings.seed,
        draws=settings.yields.summary_draws,
        last_year=settings.outlook.last_year,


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
        sample_end=settings.of_country(USA).yields.sample[1],
        timing=settings.of_country(USA).yields_timing,
        draws=settings.yields.summary_draws,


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
        candidates=settings.yields.kappa_candidates,
        timing=settings.of_country(USA).yields_timing,
        lags=settings.yields.newey_west_lags,
        last_year=settings.outlook.last_year,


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
    params:
        calibration=settings.equity.certain.model_dump(),
        transition=settings.outlook.transition.model_dump(),
        sample_end=max(last for _, last in settings.equity.evidence.samples),
        last_year=settings.outlook.last_year,
