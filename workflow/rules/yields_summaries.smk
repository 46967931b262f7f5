# The single equations of the yields study, and what follows from its posteriors.

from agecurve.common.countries import USA


# The single equations of section 2.
use rule job as yields_regressions with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        chosen="<results>/yields/values/kappa.json",
        cpi=country_file("cpi"),
        code=step("yields/regressions.py"),
    output:
        single="<results>/yields/estimates/single_equations.nc",
        criteria="<results>/yields/estimates/criteria_single.parquet",
        numbers="<results>/yields/values/regressions.json",
    params:
        timing=settings.yields_timing,
        lags=settings.yields.newey_west_lags,
        candidates=settings.yields.kappa_candidates,
        criterion=settings.yields.criterion,
        block_share=settings.yields.block_share,


# Tables 1 and 2.
use rule job as yields_parameters with:
    input:
        fafns="<results>/yields/estimates/posterior_fafns.nc",
        afns="<results>/yields/estimates/posterior_afns.nc",
        gibbs="<results>/yields/estimates/gibbs.nc",
        code=step("yields/parameters.py"),
    output:
        numbers="<results>/yields/values/parameters.json",
    resources:
        mem_mb=1100 + settings.yields.gibbs.draws // 2000,
        runtime=5,


# Figures 7 to 10.
use rule job as yields_trend with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        fafns="<results>/yields/estimates/posterior_fafns.nc",
        single="<results>/yields/estimates/single_equations.nc",
        code=step("yields/trend.py"),
    output:
        trend="<results>/yields/estimates/trend.nc",
        numbers="<results>/yields/values/trend.json",
    params:
        generations=settings.yields.generations,
        cohort=settings.yields.cohort,
        snapshot=settings.yields.snapshot,
        projection_quarters=settings.yields.projection_quarters,
        summary_draws=settings.yields.summary_draws,


# What the bands of Figures 8 and 10 leave out.
use rule job as yields_projection with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        fafns="<results>/yields/estimates/posterior_fafns.nc",
        code=step("yields/projection.py"),
    output:
        projection="<results>/yields/estimates/projection.nc",
        numbers="<results>/yields/values/projection.json",
    params:
        models=settings.yields.kappa_variants(),
        is_chosen=settings.yields.kappa is None,
        projection_quarters=settings.yields.projection_quarters,
        sampler=settings.yields.sampler,
        summary_draws=settings.yields.summary_draws,
        seed=settings.seed,


# Figures 11 and 12, Tables 3 and 4.
use rule job as yields_cycle with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        fafns="<results>/yields/estimates/posterior_fafns.nc",
        code=step("yields/cycle.py"),
    output:
        bands="<results>/yields/estimates/decomposition.nc",
        residuals="<results>/yields/estimates/residuals.parquet",
        moments="<results>/yields/estimates/moments.parquet",
        numbers="<results>/yields/values/cycle.json",
    resources:
        mem_mb=900 + settings.yields.summary_draws // 3,
        runtime=5,
    params:
        summary_draws=settings.yields.summary_draws,
        seed=settings.seed,


# Figure 13 and Table 5.
use rule job as yields_premia with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        fafns="<results>/yields/estimates/posterior_fafns.nc",
        afns="<results>/yields/estimates/posterior_afns.nc",
        activity=country_file("activity"),
        recessions=project_file("config/recessions.csv") if COUNTRY == USA else [],
        code=step("yields/premia.py"),
    output:
        premia="<results>/yields/estimates/premia.nc",
        numbers="<results>/yields/values/premia.json",
    resources:
        mem_mb=1000 + settings.yields.summary_draws // 3,
        runtime=5,
    params:
        growth_quarters=settings.yields.growth_quarters,
        summary_draws=settings.yields.summary_draws,
        seed=settings.seed,
