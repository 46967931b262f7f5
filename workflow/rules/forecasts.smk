# The forecast race of Cai, Chen and Niu (2021), and how robust its result is.

from agecurve.common.samples import without_look_ahead
from agecurve.common.yield_models import NO_LOOK_AHEAD
from agecurve.config.forecasts import window_jobs

FORECAST_ORIGINS = origins_of(COUNTRY)
ENTRANTS = settings.forecasts.entrants(settings.yields, settings.yields_timing)
WINDOW_JOBS = window_jobs(ENTRANTS, settings.yields.kappa)
WINDOWS = "<results>/forecasts/windows/{entrant}_{part}.nc"
PARTS = range(1, settings.forecasts.splits + 1)


rule forecasts:
    input:
        plan.target_files("forecasts"),


use rule yields_panel as forecasts_panel with:
    output:
        panel="<results>/forecasts/estimates/panel.nc",
    params:
        sampling=lambda w: race_sampling(COUNTRY),
        horizon=max(settings.forecasts.horizons),


# The same with the bill rate of each quarter's end, which a forecaster then knew.
use rule yields_panel as forecasts_panel_no_look_ahead with:
    output:
        panel=race_panel(NO_LOOK_AHEAD),
    params:
        sampling=lambda w: race_sampling(COUNTRY, timing=without_look_ahead(settings.yields_timing)),
        horizon=max(settings.forecasts.horizons),


# Score every entrant.
use rule job as forecasts_race with:
    input:
        windows=expand(WINDOWS, entrant=WINDOW_JOBS, part=PARTS),
        panel="<results>/forecasts/estimates/panel.nc",
        known=race_panel(NO_LOOK_AHEAD) if NO_LOOK_AHEAD in ENTRANTS else [],
        chosen="<results>/forecasts/estimates/kappa.nc",
        kappa="<results>/yields/values/kappa.json",
        code=code("forecasts/race.py"),
    output:
        race="<results>/forecasts/estimates/race.nc",
        scores="<results>/forecasts/estimates/scores.parquet",
        numbers="<results>/forecasts/values/race.json",
    params:
        entrants=ENTRANTS,
        origins=FORECAST_ORIGINS,


# Our risk premium and another model's, by quarter.
use rule job as forecasts_term_premium with:
    input:
        premia="<results>/yields/estimates/premia.nc",
        theirs="<results>/data/us_term_premia.parquet",
        code=code("forecasts/term_premium.py"),
    output:
        premia="<results>/forecasts/estimates/term_premium.nc",
