"""What the settings make of a scenario set: which estimates are fresh, and which stored.

`section` is that of the settings: `pensions` or `today`.
"""

import json
from collections.abc import Sequence
from functools import reduce
from typing import Any

from pydantic_core import to_jsonable_python

from agecurve.common.paths import ROOT
from agecurve.config.pensions import Pensions
from agecurve.data.catalog import table
from agecurve.data.sources import pinned
from agecurve.errors import InputError
from agecurve.runner import session
from agecurve.runner.code import project_file
from agecurve.targets import demography
from agecurve.targets.demography import LATEST
from agecurve.targets.mismatches import MARKET_TABLES
from agecurve.targets.outline import Outline

# Each submodel's tables, by the names that they have in the paper's vintage.
ROLES = {
    **demography.ROLES,
    "productivity": ("productivity",),
    "wages": ("real_wages", "productivity"),
    "term_factors": ("interest_rates",),
    "start_curve": ("start_curve",),
    "market": MARKET_TABLES,
    "recent_growth": ("dutch_economy",),
    "central_bank": ("central_bank_model",),
}
# The settings that each submodel's job gets. Stored estimates stand in only where they agree.
SETTINGS = {
    **demography.SETTINGS,
    "productivity": (
        *("country", "productivity.countries", "productivity.long_run_growth"),
        "productivity.years",
    ),
    "wages": (
        *("country", "productivity.countries", "productivity.long_run_growth"),
        *("wages.common_lags", "wages.long_run_growth", "wages.own_lags", "wages.years"),
    ),
    "term_factors": (
        *("country", "given_market.mean_reversion", "given_market.price_of_risk"),
        *("given_market.price_of_risk_loadings", "given_market.short_rate"),
        *("given_market.short_rate_loadings", "term_factors.years"),
    ),
    "start_curve": (),
    "market": ("market_sample",),
    "recent_growth": ("first_year",),
    "central_bank": (),
}
# What today's set is validated against. Its model may also rest on the first two.
REFERENCES = ("market", "recent_growth", "central_bank")
# The settings to which stored estimates are adapted.
_ADAPTED = {"term_factors": "given_market.", "recent_growth": "first_year"}

_PAPERS = {
    "mortality": "mortality.json",
    "migration": "migration.json",
    "wages": "wage_equation.json",
    "term_factors": "term_moments.json",
}
_TODAYS = _PAPERS | {
    name: f"{name}.json" for name in (*demography.ROLES, "start_curve", *REFERENCES)
}
STORED = {
    section: {submodel: f"results/reference/{section}/{file}" for submodel, file in files.items()}
    for section, files in [("pensions", _PAPERS), ("today", _TODAYS)]
}

_FOLLOW_THE_START = ("first_year", "observed_until")  # properties, which are no keys


def submodels(section: Pensions) -> list[str]:
    """Those on which the joint model rests."""
    wanted = {
        "start_curve": section.start_curve,
        "market": section.market_targets is not None,
        "recent_growth": section.carries_growth,
        "central_bank": False,
        **dict.fromkeys(demography.unused(section), False),
    }
    return [name for name in ROLES if wanted.get(name, True)]


def references(section: Pensions) -> list[str]:
    return [name for name in REFERENCES if name != "recent_growth" or section.country == "NLD"]


def tables(section: Pensions, submodel: str, outline: Outline | None = None) -> dict[str, str]:
    """A submodel's tidy tables by role, in this run or else in one without files of the user's."""
    if submodel not in demography.ROLES:
        return {role: role for role in ROLES[submodel]}
    own, data = (outline.settings.inputs, outline.settings.data) if outline else ({}, "archive")
    return demography.tables(section, submodel, own, archive=data == "archive")


def job_settings(submodel: str) -> tuple[str, ...]:
    """The keys that the submodel's job gets."""
    return (*SETTINGS[submodel], *demography.ENDS * (submodel in demography.ROLES))


def estimation_settings(section: Pensions, submodel: str) -> dict[str, Any]:
    """The settings that bear on one submodel's estimates, by their key in the section."""
    values = {key: reduce(getattr, key.split("."), section) for key in SETTINGS[submodel]}
    return to_jsonable_python(dict(map(demography.as_stored, values.items())))


def stored_file(outline: Outline, section: Pensions, submodel: str) -> str | None:
    """The stored estimates that stand in, if any. Settings and files they would ignore are refused.

    The user's own productivity is not refused: it drives the stored wage equation.
    """
    inputs, names = outline.settings.inputs, tables(section, submodel, outline)
    people = demography.table_of(section, "population", "population")
    if section.country != "NLD" and people not in inputs and not section.any_country:
        raise InputError(
            f"{section.name}.country is {section.country}, and both editions hold only the Dutch "
            f"population. Give the population of {section.country} under inputs.{people}."
        )
    lacking = [name for name in names.values() if not outline.has(name)]
    if submodel.endswith("migration") and outline.settings.data == "packaged":
        lacking += {"population"} & set(names.values()) - set(inputs)  # graduated, so too smooth
    if not lacking:
        return None

    if section.country != "NLD" and section.any_country and submodel in demography.ROLES:
        raise InputError(
            f"{section.name}.country is {section.country}, which needs data=archive: the packaged "
            "edition has only estimates for the Netherlands."
        )
    remedy, what = outline.remedy(lacking), submodel.replace("_", " ")
    ignored = {"mortality": ROLES["mortality"], "migration": ("births",), "market": MARKET_TABLES}
    for role in ignored.get(submodel.removeprefix("calibrated_"), ()):
        if names[role] in inputs:
            raise InputError(f"To estimate {what} from your {names[role]}, the run {remedy}.")
    if names != tables(type(section)(), submodel):
        raise InputError(
            f"With this {section.name}.vintage and {section.name}.mortality.by_sex, "
            f"{what} {remedy}."
        )
    file = STORED["today" if submodel == "start_curve" else section.name][submodel]
    stored = json.loads((ROOT / file).read_text("utf-8"))["settings"]
    for key, value in estimation_settings(section, submodel).items():
        if submodel in _ADAPTED and key.startswith(_ADAPTED[submodel]):
            continue
        same = sorted(value) == sorted(stored[key]) if "countries" in key else value == stored[key]
        if same or value is None:
            continue
        kept = stored[key]
        if key in _FOLLOW_THE_START:
            key, value, kept = "start_year", section.first_year, type(section)().first_year
        raise InputError(
            f"{section.name}.{key} is {value}, but the packaged edition's stored estimates of "
            f"{what} are for {kept}. A new estimate {remedy}."
        )
    return file


def estimation_inputs(outline: Outline, section: Pensions, submodel: str) -> dict[str, str]:
    """A submodel's tidy tables by role, or its stored estimates."""
    if file := session.or_refuse(stored_file, outline, section, submodel):
        return {"stored": project_file(file)}
    names = tables(section, submodel, outline)
    return {role: outline.path(f"data/{name}.parquet") for role, name in names.items()}


def estimate_files(
    outline: Outline, section: Pensions, names: Sequence[str] = ()
) -> dict[str, str]:
    """The files of these submodels, or else of the joint model's."""
    folder = outline.path(f"{section.name}/estimates")
    return {name: f"{folder}/{name}.nc" for name in names or submodels(section)}


def estimates_to_store(outline: Outline, section: Pensions) -> dict[str, str]:
    """The fresh estimates that replace the stored ones."""
    names = list(dict.fromkeys([*submodels(section), *STORED[section.name]]))
    as_default = all(
        read(section, name) == read(type(section)(), name)
        for name in names
        for read in (estimation_settings, tables)
    )
    if outline.settings.data != "archive" or outline.settings.inputs or not as_default:
        session.refuse(
            "The stored estimates are those of data=archive at the default settings, "
            "without files of your own."
        )
    return estimate_files(outline, section, names)


def stored_headers(section: Pensions) -> dict[str, tuple[str, dict[str, Any]]]:
    """For each stored submodel its file, and the settings and the credit that the file records."""
    headers = {}
    for submodel, file in STORED[section.name].items():
        providers = [table(name).archive for name in tables(section, submodel).values()]
        sources = [pinned()[name] for each in providers if each for name in each.sources]
        credit = sorted({f"{source.publisher}: {source.terms}" for source in sources})
        header = {"credit": credit, "settings": estimation_settings(section, submodel)}
        headers[submodel] = project_file(file), header
    return headers


def observed_tables(outline: Outline) -> dict[str, str]:
    """The tables that give the history of today's variables, by role: the latest that there are."""
    country = outline.settings.today.country
    papers = {"fertility": "fertility"}
    if country == outline.settings.pensions.country:
        papers["population"] = "population"
    latest = {role: LATEST[role] for role in ("deaths", "exposures", "population", "fertility")}
    if country == "NLD":
        latest["economy"] = "dutch_economy"
    elif latest["population"] not in outline.settings.inputs:
        del latest["population"]  # the edition's are the Dutch
    names = papers | {role: name for role, name in latest.items() if outline.has(name)}
    return {role: outline.path(f"data/{name}.parquet") for role, name in names.items()}


def chunks(outline: Outline, section: Pensions) -> list[str]:
    """The files of the scenario chunks, named by their first and last scenario."""
    total, size = section.scenarios, section.chunk_size
    return [
        outline.path(f"{section.name}/chunks/{first}-{min(first + size, total) - 1}.nc")
        for first in range(0, total, size)
    ]


def made_with(outline: Outline, section: Pensions) -> dict[str, Any]:
    """The config from which a scenario set follows, given the same files of the user's own."""
    own = section.model_dump(mode="json", exclude={"chunk_size"})
    return {"data": outline.settings.data, "seed": outline.settings.seed, section.name: own}
