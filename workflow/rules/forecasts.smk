# The forecast race of Cai, Chen and Niu (2021), and how robust its result is.

FORECAST_ORIGINS = {
    "sample_end": settings.yields.sample[1],
    "first_origin": settings.forecasts.first_origin,
    "step": settings.forecasts.step,
}
ENTRANTS = settings.forecasts.entrants(settings.yields)
WINDOWS = "<results>/forecasts/windows/{entrant}_{part}.nc"
PARTS = range(1, settings.forecasts.splits + 1)


rule forecasts:
    input:
        plan.target_files("forecasts"),


use rule yields_panel as forecasts_panel with:
    output:
        panel="<results>/forecasts/estimates/panel.nc",
    params:
        sampling={**YIELD_SAMPLING, "to_end_of_data": True},
        top_age=settings.yields.top_age,
        window=settings.yields.survival_window,
        horizon=max(settings.forecasts.horizons),


# Score every entrant.
use rule job as forecasts_race with:
    input:
        **{name: expand(WINDOWS, entrant=name, part=PARTS) for name in ENTRANTS},
        panel="<results>/forecasts/estimates/panel.nc",
        chosen="<results>/forecasts/estimates/kappa.nc",
        kappa="<results>/yields/values/kappa.json",
        code=code("forecasts/race.py"),
    output:
        race="<results>/forecasts/estimates/race.nc",
        scores="<results>/forecasts/estimates/scores.parquet",
        numbers="<results>/forecasts/values/race.json",
    params:
        labels={name: entry["label"] for name, entry in ENTRANTS.items()},
        prior=settings.yields.priors.impact,
        origins=FORECAST_ORIGINS,
        horizons=settings.forecasts.horizons,
        interval=settings.forecasts.interval,
        decay=settings.forecasts.dns_decay,
        joint=settings.forecasts.dns_dynamics == "var",


# Our risk premium and another model's, by quarter.
use rule job as forecasts_term_premium with:
    input:
        premia="<results>/yields/estimates/premia.nc",
        theirs="<results>/data/us_term_premia.parquet",
        code=code("forecasts/term_premium.py"),
    output:
        "<results>/forecasts/estimates/term_premium.nc",
    params:
        timing=settings.yields_timing,
