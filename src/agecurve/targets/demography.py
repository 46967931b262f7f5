"""Which tables and settings each demographic submodel gets, in the paper's country or any other."""

from collections.abc import Container
from typing import Any

from agecurve.config.any_country import USUAL_START
from agecurve.config.pensions import Pensions
from agecurve.errors import InputError
from agecurve.targets.outline import Outline

ROLES = {
    "mortality": ("deaths", "exposures"),
    "fertility": ("fertility",),
    "calibrated_fertility": ("fertility",),
    "migration": ("population", "births", "deaths"),
    "calibrated_migration": ("population", "births", "deaths", "exposures"),
    "population": ("population",),
}
SETTINGS = {
    "mortality": (
        *("country", "mortality.component", "mortality.countries", "mortality.oldest_age"),
        *("mortality.years", "observed_until"),
    ),
    "fertility": ("country", "fertility.likelihood", "fertility.papers_rate", "fertility.years"),
    "calibrated_fertility": ("country", "fertility.years", "mortality.countries"),
    "migration": ("country", "migration.years"),
    "calibrated_migration": ("country", "migration.years", "mortality.countries"),
    "population": ("country", "first_year"),
}
# Every job gets these too. They say where a sample ends, and stored estimates need not agree.
ENDS = ("first_year", "follows_data", "cuts_mortality_sample")
GROUPS = {
    "mortality": ("deaths", "exposures"),
    "calibrated_fertility": ("fertility",),
    "calibrated_migration": ("deaths", "exposures"),
}
LATEST = {
    "deaths": "deaths_by_sex",
    "exposures": "exposures_by_sex",
    "population": "population_by_sex",
    "births": "recent_births",
    "fertility": "recent_fertility",
}


def as_stored(setting: tuple[str, Any]) -> tuple[str, Any]:
    """A key of `SETTINGS` and its value, as stored estimates record them: an open end is 2023."""
    key, value = setting
    if key.endswith(".years") and value[1] is None:
        return key, (value[0], USUAL_START - 1)
    return key.replace("papers_rate", "long_run_rate"), value


def unused(section: Pensions) -> list[str]:
    """The submodels that `demography` does not choose."""
    return [f"{'calibrated_' * (not section.calibrated)}{n}" for n in ("fertility", "migration")]


def table_of(section: Pensions, submodel: str, role: str) -> str:
    """Only the latest vintage has sexes."""
    needs_sexes = section.mortality.by_sex and submodel in ("mortality", "population")
    return LATEST[role] if section.vintage == "latest" or needs_sexes else role


def tables(section: Pensions, submodel: str, own: Container[str], archive: bool) -> dict[str, str]:
    """A submodel's tidy tables by role. `own` holds the names of the user's.

    The editions count only the Dutch. Elsewhere `today` takes its people from the exposures,
    unless the user has counts, and its samples end with them.
    """
    names = {role: table_of(section, submodel, role) for role in ROLES[submodel]}
    if section.any_country and section.country != "NLD":
        names.setdefault("exposures", table_of(section, "mortality", "exposures"))
        if (
            counts := names.get("population", table_of(section, "population", "population"))
        ) in own:
            names["population"] = counts
        else:
            names = {role: n for role, n in names.items() if role not in ("population", "births")}
    if archive and section.any_country:
        completed = [
            r for r in GROUPS.get(submodel, ()) if names[r] == LATEST[r] and LATEST[r] in own
        ]
        names |= {f"group_{role}": f"group_{role}" for role in completed}
    return names


def calibration_tables(outline: Outline) -> dict[str, str]:
    """The edition's tables by role. A user's files have no part in the backtest."""
    if outline.settings.data != "archive":
        raise InputError(
            "The target calibration needs data=archive. The default report shows its stored scores."
        )
    names = {
        role: f"group_{role}" if LATEST[role] in outline.settings.inputs else LATEST[role]
        for role in ("deaths", "exposures", "fertility")
    }
    return {role: outline.path(f"data/{name}.parquet") for role, name in names.items()}
