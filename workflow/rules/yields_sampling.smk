# The yield model's estimates: κ and the posterior, in the sample and in each window of the race.

from agecurve.common.yield_models import SAMPLED, model_id

YIELD_MODELS = {model_id(model): model for model in SAMPLED}
# Only F-AFNS depends on κ.
kappa_file = lambda model: plan.path("yields/values/kappa.json") if model == "F-AFNS" else []


# Cross-validate the simultaneous equation.
use rule job as yields_kappa with:
    input:
        panel="<results>/yields/estimates/panel.nc",
        code=code("yields/kappa.py"),
    output:
        criteria="<results>/yields/estimates/criteria_simultaneous.parquet",
        kappa="<results>/yields/values/kappa.json",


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
        model=lambda w: YIELD_MODELS[w.model],
        priors=settings.yields.prior_settings(),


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
        priors=settings.yields.prior_settings(),


# One model, sampled afresh in every `splits`-th window. A window's seed is its own.
use rule job as forecasts_windows with:
    input:
        panel=lambda w: race_panel(w.entrant),
        kappa=lambda w: kappa_file(YIELD_MODELS.get(w.entrant, "F-AFNS")),
        code=code("forecasts/windows.py"),
    output:
        windows=WINDOWS,
    wildcard_constraints:
        entrant="|".join(WINDOW_JOBS),
        part=r"\d+",
    params:
        entries=lambda w: WINDOW_JOBS[w.entrant],
        origins=FORECAST_ORIGINS,


# Cross-validate in each window.
use rule job as forecasts_kappa with:
    input:
        panel="<results>/forecasts/estimates/panel.nc",
        code=code("forecasts/kappa.py"),
    output:
        chosen="<results>/forecasts/estimates/kappa.nc",
    params:
        origins=FORECAST_ORIGINS,
