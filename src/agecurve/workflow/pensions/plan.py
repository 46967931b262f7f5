"""What the settings make of a scenario set: which estimates are fresh, and which stored.

`study` is the section `pensions` or `today`.
"""

import json
from typing import Any

from agecurve.common.paths import ROOT
from agecurve.config.pensions import Pensions
from agecurve.data.catalog import table
from agecurve.data.sources import pinned
from agecurve.errors import InputError
from agecurve.workflow import session
from agecurve.workflow.imports import project_file
from agecurve.workflow.plan import Plan
from agecurve.workflow.reads import settings_read_in

# Each submodel's tables, by the names that they have in the paper's vintage.
ROLES = {
    "mortality": ("deaths", "exposures"),
    "fertility": ("fertility",),
    "migration": ("population", "births", "deaths"),
    "productivity": ("productivity",),
    "wages": ("real_wages", "productivity"),
    "term_factors": ("interest_rates",),
    "population": ("population",),
    "start_curve": ("start_curve",),
}
LATEST = {
    "deaths": "deaths_by_sex",
    "exposures": "exposures_by_sex",
    "population": "population_by_sex",
    "births": "recent_births",
    "fertility": "recent_fertility",
}

_PAPERS = {
    "mortality": "mortality.json",
    "migration": "migration.json",
    "wages": "wage_equation.json",
    "term_factors": "term_moments.json",
}
_TODAYS = _PAPERS | {name: f"{name}.json" for name in ("fertility", "population", "start_curve")}
STORED = {
    study: {submodel: f"results/reference/{study}/{file}" for submodel, file in files.items()}
    for study, files in [("pensions", _PAPERS), ("today", _TODAYS)]
}

_FOLLOW_THE_START = ("first_year", "observed_until")  # properties, which are no keys


def submodels(study: Pensions) -> list[str]:
    return [name for name in ROLES if name != "start_curve" or study.start_curve]


def tables(study: Pensions, submodel: str) -> dict[str, str]:
    """A submodel's tidy tables by role. Only the latest vintage has sexes."""
    needs_sexes = study.mortality.by_sex and submodel in ("mortality", "population")
    names = LATEST if study.vintage == "latest" or needs_sexes else {}
    return {role: names.get(role, role) for role in ROLES[submodel]}


def estimation_settings(study: Pensions, submodel: str) -> dict[str, Any]:
    """The settings that bear on one submodel's estimates, by their key in the section."""
    return settings_read_in("agecurve.workflow.pensions.fits", submodel, study)


def model_settings(study: Pensions, function: str) -> dict[str, Any]:
    """The settings that a function of `model` reads."""
    return settings_read_in("agecurve.workflow.pensions.model", function, study)


def stored_file(plan: Plan, study: Pensions, submodel: str) -> str | None:
    """The stored estimates that stand in, if any. Settings and files they would ignore are refused.

    The user's own productivity is not refused: it drives the stored wage equation.
    """
    inputs, names = plan.settings.inputs, tables(study, submodel)
    people = tables(study, "population")["population"]
    if study.country != "NLD" and people not in inputs:
        raise InputError(
            f"{study.name}.country is {study.country}, and both editions hold only the Dutch "
            f"population. Give the population of {study.country} under inputs.{people}."
        )
    lacking = [name for name in names.values() if not plan.has(name)]
    if submodel == "migration" and plan.settings.data == "packaged":
        lacking += {"population"} & set(names.values()) - set(inputs)  # graduated, so too smooth
    if not lacking:
        return None

    remedy, what = plan.remedy(lacking), submodel.replace("_", " ")
    for role in {"mortality": ROLES["mortality"], "migration": ["births"]}.get(submodel, []):
        if names[role] in inputs:
            raise InputError(f"To estimate {what} from your {names[role]}, the study {remedy}.")
    if names != tables(type(study)(), submodel):
        raise InputError(
            f"With this {study.name}.vintage and {study.name}.mortality.by_sex, {what} {remedy}."
        )
    file = STORED["today" if submodel == "start_curve" else study.name][submodel]
    stored = json.loads((ROOT / file).read_text("utf-8"))["settings"]
    for key, value in estimation_settings(study, submodel).items():
        same = sorted(value) == sorted(stored[key]) if "countries" in key else value == stored[key]
        if same or value is None or key.startswith("market."):  # term factors are restated
            continue
        kept = stored[key]
        if key in _FOLLOW_THE_START:
            key, value, kept = "start_year", study.first_year, type(study)().first_year
        raise InputError(
            f"{study.name}.{key} is {value}, but the packaged edition's stored estimates of "
            f"{what} are for {kept}. A new estimate {remedy}."
        )
    return file


def estimation_inputs(plan: Plan, study: Pensions, submodel: str) -> dict[str, str]:
    """A submodel's tidy tables by role, or its stored estimates."""
    if file := session.or_refuse(stored_file, plan, study, submodel):
        return {"stored": project_file(file)}
    return {role: plan.path(f"data/{n}.parquet") for role, n in tables(study, submodel).items()}


def estimate_files(plan: Plan, study: Pensions) -> dict[str, str]:
    return {name: plan.path(f"{study.name}/estimates/{name}.nc") for name in submodels(study)}


def estimates_to_store(plan: Plan, study: Pensions) -> dict[str, str]:
    """The fresh estimates that replace the stored ones."""
    as_default = all(
        read(study, name) == read(type(study)(), name)
        for name in ROLES
        for read in (estimation_settings, tables)
    )
    if plan.settings.data != "archive" or plan.settings.inputs or not as_default:
        session.refuse(
            "The stored estimates are those of data=archive at the default settings, "
            "without files of your own."
        )
    return estimate_files(plan, study)


def stored_headers(study: Pensions) -> dict[str, tuple[str, dict[str, Any]]]:
    """For each stored submodel its file, and the settings and the credit that the file records."""
    headers = {}
    for submodel, file in STORED[study.name].items():
        providers = [table(name).archive for name in tables(study, submodel).values()]
        sources = [pinned()[name] for each in providers if each for name in each.sources]
        credit = sorted({f"{source.publisher}: {source.terms}" for source in sources})
        header = {"credit": credit, "settings": estimation_settings(study, submodel)}
        headers[submodel] = project_file(file), header
    return headers


def observed_tables(plan: Plan) -> dict[str, str]:
    """The tables that give the history of today's variables, by role: the latest that there are."""
    country = plan.settings.today.country
    papers = {"fertility": "fertility"}
    if country == plan.settings.pensions.country:
        papers["population"] = "population"
    latest = {role: LATEST[role] for role in ("deaths", "exposures", "population", "fertility")}
    if country == "NLD":
        latest["economy"] = "dutch_economy"
    names = papers | {role: name for role, name in latest.items() if plan.has(name)}
    return {role: plan.path(f"data/{name}.parquet") for role, name in names.items()}


def chunks(plan: Plan, study: Pensions) -> list[str]:
    """The files of the scenario chunks, named by their first and last scenario."""
    total, size = study.scenarios, study.chunk_size
    return [
        plan.path(f"{study.name}/chunks/{first}-{min(first + size, total) - 1}.nc")
        for first in range(0, total, size)
    ]


def made_with(plan: Plan, study: Pensions) -> dict[str, Any]:
    """The config from which a scenario set follows, given the same files of the user's own."""
    section = study.model_dump(mode="json", exclude={"chunk_size"})
    return {"data": plan.settings.data, "seed": plan.settings.seed, study.name: section}
