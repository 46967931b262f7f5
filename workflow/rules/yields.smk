# Cai, Chen and Niu (2021): the age distribution and the yield curve.

from agecurve.common.yield_models import SAMPLED, model_id

YIELD_MODELS = {model_id(model): model for model in SAMPLED}
# Only F-AFNS depends on κ.
kappa_file = lambda model: plan.path("yields/values/kappa.json") if model == "F-AFNS" else []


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
        sampling=settings.yields.pick("sample", "timing", "maturities"),
        top_age=settings.yields.top_age,
        window=settings.yields.survival_window,
        horizon=0,


# Cross-validate the simultaneous equation.
use rule job as yields_kappa with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        code=code("yields/kappa.py"),
    output:
        criteria="<results>/yields/estimates/criteria_simultaneous.parquet",
        kappa="<results>/yields/values/kappa.json",
    params:
        candidates=settings.yields.kappa_candidates,
        criterion=settings.yields.criterion,
        block_share=settings.yields.block_share,
        fixed=settings.yields.kappa,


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
        timing=settings.yields.timing,
        lags=settings.yields.newey_west_lags,


# The default sampler.
use rule job as yields_posterior with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        kappa=lambda w: kappa_file(YIELD_MODELS[w.model]),
        code=code("yields/posterior.py"),
    output:
        draws="<results>/yields/estimates/posterior_{model}.nc",
    wildcard_constraints:
        model="|".join(YIELD_MODELS),
    params:
        seed=settings.seed,
        model=lambda w: YIELD_MODELS[w.model],
        priors=settings.yields.prior_settings(),
        sampler=settings.yields.sampler.model_dump(),


# The paper's sampler.
use rule job as yields_gibbs with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        kappa="<results>/yields/values/kappa.json",
        code=code("yields/gibbs.py"),
    output:
        draws="<results>/yields/estimates/gibbs.nc",
    resources:
        mem_mb=1400 + settings.yields.gibbs.draws // 400,
        runtime=5 + settings.yields.gibbs.draws // 100_000,
    params:
        seed=settings.seed,
        priors=settings.yields.prior_settings(),
        gibbs=settings.yields.gibbs.model_dump(),
