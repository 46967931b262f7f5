# The forecast race of Cai, Chen and Niu (2021), and how robust its result is.

from agecurve.common.samples import without_look_ahead
from agecurve.common.yield_models import INFLATION, NO_LOOK_AHEAD

FORECAST_ORIGINS = origins_of(COUNTRY)
# Trend inflation needs the country's consumer prices.
TREND_TABLES = ["cpi"] if country_file("cpi") and INFLATION in settings.yields.regressors else []
ENTRANTS = settings.forecasts.entrants(settings.yields, settings.yields_timing, TREND_TABLES)
SHARES = settings.forecasts.shares(ENTRANTS)
WINDOWS = "<results>/forecasts/windows/part_{part}.nc"
KNOWN_PANEL = f"<results>/forecasts/estimates/panel_{NO_LOOK_AHEAD}.nc"
known_panel = KNOWN_PANEL if NO_LOOK_AHEAD in ENTRANTS else []


use rule yields_panel as forecasts_panel with:
    input:
        **country_tables(COUNTRY),
        cpi=country_file("cpi") if TREND_TABLES else [],
        own=outline.file_if_any("regressors"),
        code=step("yields/panel.py"),
    output:
        panel="<results>/forecasts/estimates/panel.nc",
    params:
        sample=lambda w: race_sample(COUNTRY),
        regressors=settings.yields.regressors,
        to_end_of_data=True,
        horizon=max(settings.forecasts.horizons),


# The same with the bill rate of each quarter's end, which a forecaster then knew.
use rule forecasts_panel as forecasts_panel_no_look_ahead with:
    input:
        **country_tables(COUNTRY),
        code=step("yields/panel.py"),
    output:
        panel=KNOWN_PANEL,
    params:
        regressors={},
        timing=without_look_ahead(settings.yields_timing),


# Score every entrant.
use rule job as forecasts_race with:
    input:
        windows=expand(WINDOWS, part=SHARES),
        panel="<results>/forecasts/estimates/panel.nc",
        known=known_panel,
        afresh="<results>/forecasts/estimates/kappa.nc",
        chosen="<results>/yields/values/kappa.json",
        own=outline.file_if_any("forecasts"),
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
