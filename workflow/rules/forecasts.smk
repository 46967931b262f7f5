# The forecast race of Cai, Chen and Niu (2021), and how robust its result is.

from agecurve.common.samples import without_look_ahead
from agecurve.common.yield_models import NO_LOOK_AHEAD
from agecurve.config.forecasts import window_jobs

FORECAST_ORIGINS = origins_of(COUNTRY)
ENTRANTS = settings.forecasts.entrants(settings.yields, settings.yields_timing)
WINDOW_JOBS = window_jobs(ENTRANTS, settings.yields.kappa)
WINDOWS = "<results>/forecasts/windows/{entrant}_{part}.nc"
PARTS = range(1, settings.forecasts.splits + 1)


use rule yields_panel as forecasts_panel with:
    output:
        panel="<results>/forecasts/estimates/panel.nc",
    params:
        sample=lambda w: race_sample(COUNTRY),
        to_end_of_data=True,
        horizon=max(settings.forecasts.horizons),


# The same with the bill rate of each quarter's end, which a forecaster then knew.
use rule forecasts_panel as forecasts_panel_no_look_ahead with:
    output:
        panel=race_panel(NO_LOOK_AHEAD),
    params:
        timing=without_look_ahead(settings.yields_timing),


# Score every entrant.
use rule job as forecasts_race with:
    input:
        windows=expand(WINDOWS, entrant=WINDOW_JOBS, part=PARTS),
        panel="<results>/forecasts/estimates/panel.nc",
        known=race_panel(NO_LOOK_AHEAD) if NO_LOOK_AHEAD in ENTRANTS else [],
        afresh="<results>/forecasts/estimates/kappa.nc",
        chosen="<results>/yields/values/kappa.json",
        code=step("forecasts/race.py"),
    output:
        race="<results>/forecasts/estimates/race.nc",
        scores="<results>/forecasts/estimates/scores.parquet",
        numbers="<results>/forecasts/values/race.json",
    params:
        entrants=ENTRANTS,
        schedule=FORECAST_ORIGINS,
        horizons=settings.forecasts.horizons,
        interval=settings.forecasts.interval,
        dns_decay=settings.forecasts.dns_decay,
        dns_dynamics=settings.forecasts.dns_dynamics,
        prior=settings.yields.priors.impact,


# Our risk premium and another model's, by quarter.
use rule job as forecasts_term_premium with:
    input:
        premia="<results>/yields/estimates/premia.nc",
        theirs="<results>/data/us_term_premia.parquet",
        code=step("forecasts/term_premium.py"),
    output:
        premia="<results>/forecasts/estimates/term_premium.nc",
    params:
        timing=settings.yields_timing,
