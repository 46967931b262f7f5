# Cai, Chen and Niu (2021): the age distribution and the yield curve.

YIELD_SAMPLING = settings.yields.pick("sample", "maturities") | {"timing": settings.yields_timing}


rule yields:
    input:
        plan.target_files("yields"),


# Quarterly yields and age distributions.
use rule job as yields_panel with:
    input:
        yields="<results>/data/us_yields.parquet",
        population="<results>/data/us_population.parquet",
        code=code("yields/panel.py"),
    output:
        panel="<results>/yields/estimates/panel.nc",
    params:
        sampling=YIELD_SAMPLING,
        top_age=settings.yields.top_age,
        window=settings.yields.survival_window,
        horizon=0,


# The single equations of section 2.
use rule job as yields_regressions with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        kappa="<results>/yields/values/kappa.json",
        cpi="<results>/data/us_cpi.parquet",
        code=code("yields/regressions.py"),
    output:
        single="<results>/yields/estimates/single_equations.nc",
        criteria="<results>/yields/estimates/criteria_single.parquet",
        numbers="<results>/yields/values/regressions.json",
    params:
        candidates=settings.yields.kappa_candidates,
        criterion=settings.yields.criterion,
        block_share=settings.yields.block_share,
        timing=settings.yields_timing,
        lags=settings.yields.newey_west_lags,
