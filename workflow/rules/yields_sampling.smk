# The yield model's estimates: κ and the posterior, in the sample and in each window of the race.

from agecurve.common.yield_models import SAMPLED, model_id

YIELD_MODELS = {model_id(model): model for model in SAMPLED}
# Only F-AFNS depends on κ.
kappa_file = lambda model: outline.path("yields/values/kappa.json") if model == "F-AFNS" else []
GIBBS_NEEDS = {
    "mem_mb": 1400 + settings.yields.gibbs.draws // 400,
    "runtime": 5 + settings.yields.gibbs.draws // 100_000,
}


# Cross-validate the simultaneous equation.
use rule job as yields_kappa with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        code=step("yields/kappa.py"),
    output:
        criteria="<results>/yields/estimates/criteria_simultaneous.parquet",
        chosen="<results>/yields/values/kappa.json",
    priority: 1
    params:
        fixed=settings.yields.kappa,
        candidates=settings.yields.kappa_candidates,
        criterion=settings.yields.criterion,
        block_share=settings.yields.block_share,


# The default sampler.
use rule job as yields_posterior with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        chosen=lambda w: kappa_file(YIELD_MODELS[w.model]),
        code=step("yields/posterior.py"),
    output:
        draws="<results>/yields/estimates/posterior_{model}.nc",
    wildcard_constraints:
        model="|".join(YIELD_MODELS),
    params:
        model=lambda w: YIELD_MODELS[w.model],
        priors=settings.yields.prior_settings(),
        sampler=settings.yields.sampler,
        seed=settings.seed,


# The paper's sampler.
use rule job as yields_gibbs with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        chosen="<results>/yields/values/kappa.json",
        code=step("yields/gibbs.py"),
    output:
        draws="<results>/yields/estimates/gibbs.nc",
    resources:
        **GIBBS_NEEDS,
    params:
        priors=settings.yields.prior_settings(),
        length=settings.yields.gibbs,
        seed=settings.seed,


# A share of the race's models, sampled afresh in every window.
use rule job as forecasts_windows with:
    input:
        panel="<results>/forecasts/estimates/panel.nc",
        known=known_panel,
        chosen="<results>/yields/values/kappa.json",
        code=step("forecasts/windows.py"),
    output:
        windows=WINDOWS,
    wildcard_constraints:
        part="|".join(SHARES),
    priority: 1  # the longest job starts first, and so do those that it waits for
    params:
        entrants=lambda w: SHARES[w.part],
        schedule=FORECAST_ORIGINS,
        horizons=settings.forecasts.horizons,
        interval=settings.forecasts.interval,
        sampler=settings.forecasts.sampler,
        seed=settings.seed,


# Cross-validate in each window.
use rule job as forecasts_kappa with:
    input:
        panel="<results>/forecasts/estimates/panel.nc",
        code=step("forecasts/kappa.py"),
    output:
        afresh="<results>/forecasts/estimates/kappa.nc",
    params:
        schedule=FORECAST_ORIGINS,
        candidates=settings.yields.kappa_candidates,
        criterion=settings.yields.criterion,
        block_share=settings.yields.block_share,
