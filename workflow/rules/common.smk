# The functions that the rules call.

from agecurve.common.samples import first_window_end
from agecurve.common.yield_models import NO_LOOK_AHEAD
from agecurve.workflow.reads import settings_read

COUNTRY = settings.yields.country


def settings_of_job(wildcards, **job):
    """Snakemake would rerun nothing for this parameter if `input` stood among the arguments."""
    return settings_read(job["input"].code, settings)


def country_file(role, country=COUNTRY):
    """The file of a country's yields, ages, cpi or activity; nothing, if there is none."""
    name = settings.of_country(country).country_table(role)
    return plan.path(f"data/{name}.parquet") if plan.has(name) or role == "yields" else []


def country_tables(country):
    return {role: country_file(role, country) for role in ("yields", "ages")}


def sampling_of(country):
    """Which of a country's yields its panel takes."""
    own = settings.of_country(country)
    return own.yields.pick("country", "sample", "maturities") | {"timing": own.yields_timing}


def study_file(country, name):
    """A result of `yields` or `forecasts`: this run's, or that of yields_countries.smk."""
    return plan.path(name if country == COUNTRY else f"countries/{country}/{name}")


def yields_file(country, name):
    return study_file(country, f"yields/{name}")


def origins_of(country):
    race = settings.of_country(country).forecasts
    return {"first_origin": race.first_origin, "step": race.step, "horizon": min(race.horizons)}


def race_sampling(country, **changes):
    """As `sampling_of`, past the sample's end. One too short for the race is refused at once."""
    sampling, origins = sampling_of(country), origins_of(country)
    if sample := sampling["sample"]:
        session.or_refuse(first_window_end, sample, origins["first_origin"], origins["horizon"])
    return sampling | {"to_end_of_data": True, **changes}


def race_panel(entrant):
    name = f"panel_{NO_LOOK_AHEAD}" if entrant == NO_LOOK_AHEAD else "panel"
    return plan.path(f"forecasts/estimates/{name}.nc")
