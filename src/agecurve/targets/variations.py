"""How settings change or rule out the exhibits of particular targets."""

from dataclasses import replace

from agecurve.common.countries import USA, country_name
from agecurve.config.settings import Settings
from agecurve.data.catalog import US_TABLES
from agecurve.exhibits.declare import Exhibit
from agecurve.exhibits.pensions.drawing import EVERYTHING as PENSION_TABLES

_GRADUATED = "Ages in five-year groups are graduated, so single cohorts are unreliable."
_COUNTS = ("population_by_sex", "recent_births")
_DERIVED = "The population and its migration are derived from exposures and deaths."


def for_the_us(exhibit: Exhibit, _: Settings) -> Exhibit:
    return replace(exhibit, country="United States")


def for_the_country(exhibit: Exhibit, settings: Settings) -> Exhibit:
    """With the title and the tables of `yields.country`."""
    if settings.yields.country == USA:
        return for_the_us(exhibit, settings)
    local = {name: settings.country_table(role) for role, name in US_TABLES.items()}
    data = tuple(local.get(name, name) for name in exhibit.data)
    return replace(
        exhibit,
        title=f"{country_name(settings.yields.country)}: {exhibit.title_abroad or exhibit.title}",
        caption=f"{exhibit.caption} {_GRADUATED}" if "world_ages" in data else exhibit.caption,
        country=country_name(settings.yields.country),
        data=data,
        if_present=tuple(local.get(name, name) for name in exhibit.if_present),
    )


def for_the_us_only(exhibit: Exhibit, settings: Settings) -> str:
    if settings.yields.country != USA and (us := [n for n in exhibit.data if n.startswith("us_")]):
        return f"needs {' and '.join(us)}, which is for the United States only"
    return ""


def for_todays_country(exhibit: Exhibit, settings: Settings) -> Exhibit:
    """An exhibit of its people names `today.country`, and elsewhere drops the Dutch tables."""
    if "deaths_by_sex" not in exhibit.data:
        return exhibit
    name = country_name(settings.today.country)
    named = replace(exhibit, title=f"{name}: {exhibit.title}", country=name)
    if settings.today.country == "NLD":
        return named
    counted = "population_by_sex" in settings.inputs
    dutch = ("dutch_economy",) if counted else ("dutch_economy", *_COUNTS)
    return replace(
        named,
        caption=exhibit.caption if counted else f"{exhibit.caption} {_DERIVED}",
        data=tuple(table for table in exhibit.data if table not in dutch),
        if_present=tuple(table for table in exhibit.if_present if table not in dutch),
    )


def without_a_backtest(exhibit: Exhibit, settings: Settings) -> str:
    is_backtest = "today/backtest.nc" in exhibit.inputs.values()
    return settings.today.why_no_backtest(settings.pensions) if is_backtest else ""


def on_its_basis(exhibit: Exhibit, settings: Settings) -> Exhibit:
    if settings.schemes.basis == "paper":
        return replace(
            exhibit, data=PENSION_TABLES, country=country_name(settings.pensions.country)
        )
    return for_todays_country(exhibit, settings)
