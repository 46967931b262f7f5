# The functions that the rules call.

from agecurve.common.samples import first_window_end

COUNTRY = settings.yields.country


def country_file(role, country=COUNTRY):
    """The file of a country's yields, ages, cpi or activity; nothing, if there is none."""
    name = settings.of_country(country).country_table(role)
    return outline.path(f"data/{name}.parquet") if outline.has(name) or role == "yields" else []


def country_tables(country):
    return {role: country_file(role, country) for role in ("yields", "ages")}


def timing_of(country):
    return settings.of_country(country).yields_timing


def result_file(country, name):
    """A result of `yields` or `forecasts`: this run's, or that of yields_countries.smk."""
    return outline.path(name if country == COUNTRY else f"countries/{country}/{name}")


def yields_file(country, name):
    return result_file(country, f"yields/{name}")


def origins_of(country):
    return settings.of_country(country).forecasts.schedule()


def race_sample(country):
    """The country's sample. One too short for the race is refused at once."""
    sample, origins = settings.of_country(country).yields.sample, origins_of(country)
    if sample:
        or_refuse(first_window_end, sample, origins["first_origin"], origins["horizon"])
    return sample


def scenarios_in_chunk(wildcards):
    return range(int(wildcards.first), int(wildcards.last) + 1)


def schemes_step(name):
    """A step's code, with the files of the user's own contracts."""
    return [*step(name), *ancient(list(settings.schemes.contract_files))]
