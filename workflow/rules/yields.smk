# Cai, Chen and Niu (2021): the age distribution and the yield curve, of yields.country.

from agecurve.common.countries import USA

COUNTRY = settings.yields.country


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


YIELD_SAMPLING = sampling_of(COUNTRY)


rule yields:
    input:
        plan.target_files("yields"),


# Quarterly yields and age distributions.
use rule job as yields_panel with:
    input:
        **country_tables(COUNTRY),
        code=code("yields/panel.py"),
    output:
        panel="<results>/yields/estimates/panel.nc",
    params:
        sampling=YIELD_SAMPLING,
        horizon=0,
