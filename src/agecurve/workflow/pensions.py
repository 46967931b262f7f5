"""What the settings make of the pensions study: which estimates are fresh, and which stored."""

import json
from dataclasses import replace
from typing import Any

from agecurve.common.paths import ROOT
from agecurve.config.settings import Settings
from agecurve.errors import InputError
from agecurve.workflow import session
from agecurve.workflow.imports import project_file
from agecurve.workflow.plan import Plan

STORED = {
    "mortality": "results/reference/pensions/mortality.json",
    "migration": "results/reference/pensions/migration.json",
    "wages": "results/reference/pensions/wage_equation.json",
    "term_factors": "results/reference/pensions/term_moments.json",
}

TABLES = {
    "mortality": ("deaths", "exposures"),
    "fertility": ("fertility",),
    "migration": ("population", "births", "deaths"),
    "productivity": ("productivity",),
    "wages": ("real_wages", "productivity"),
    "term_factors": ("interest_rates",),
}

_CURVE = (
    "mean_reversion",
    "short_rate",
    "short_rate_loadings",
    "price_of_risk",
    "price_of_risk_loadings",
)
_KEYS = {
    "mortality": (
        "country",
        "mortality.countries",
        "mortality.years",
        "mortality.oldest_age",
        "mortality.component",
    ),
    "fertility": ("country", "fertility.years", "fertility.long_run_rate", "fertility.likelihood"),
    "migration": ("country", "migration.years"),
    "productivity": (
        "country",
        "productivity.countries",
        "productivity.years",
        "productivity.long_run_growth",
    ),
    "wages": (
        *("country", "wages.years", "wages.own_lags", "wages.common_lags", "wages.long_run_growth"),
        *("productivity.countries", "productivity.long_run_growth"),
    ),
    "term_factors": ("country", "term_factors.years", *(f"market.{key}" for key in _CURVE)),
}


def estimation_settings(plan: Plan, submodel: str) -> dict[str, Any]:
    """The settings that bear on one submodel's estimates, by their key under `pensions`."""
    section = plan.settings.pensions.model_dump(mode="json")
    parts = {key: key.partition(".") for key in _KEYS[submodel]}
    return {
        key: section[head][tail] if tail else section[head]
        for key, (head, _, tail) in parts.items()
    }


def is_stored(plan: Plan, submodel: str) -> bool:
    """Whether stored estimates stand in. Settings and files that they would ignore are refused.

    The user's own productivity is not refused: it drives the stored wage equation.
    """
    inputs, country = plan.settings.inputs, plan.settings.pensions.country
    if country != "NLD" and "population" not in inputs:
        raise InputError(
            f"pensions.country is {country}, and both editions hold only the Dutch population. "
            f"Give the population of {country} under inputs.population."
        )
    lacking = [name for name in TABLES[submodel] if not plan.has(name)]
    if submodel == "migration" and plan.settings.data == "packaged" and "population" not in inputs:
        lacking.append("population")  # a graduated population is too smooth to show migration
    if not lacking:
        return False

    remedy = plan.remedy(lacking)
    for name in {"mortality": TABLES["mortality"], "migration": ["births"]}.get(submodel, []):
        if name in inputs:
            raise InputError(f"To estimate {submodel} from your {name}, the study {remedy}.")
    stored = json.loads((ROOT / STORED[submodel]).read_text("utf-8"))["settings"]
    for key, value in estimation_settings(plan, submodel).items():
        same = sorted(value) == sorted(stored[key]) if "countries" in key else value == stored[key]
        if not same and not key.startswith("market."):  # term factors are restated for these
            raise InputError(
                f"pensions.{key} is {value}, but the packaged edition's stored estimates of "
                f"{submodel.replace('_', ' ')} are for {stored[key]}. A new estimate {remedy}."
            )
    return True


def estimation_inputs(plan: Plan, submodel: str) -> dict[str, str]:
    """A submodel's tidy tables by name, or its stored estimates."""
    if session.or_refuse(is_stored, plan, submodel):
        return {"stored": project_file(STORED[submodel])}
    return {name: plan.path(f"data/{name}.parquet") for name in TABLES[submodel]}


def estimates_to_store(plan: Plan) -> list[str]:
    """The fresh estimates that replace the stored ones."""
    defaults = replace(plan, settings=Settings())
    if (
        plan.settings.data != "archive"
        or plan.settings.inputs
        or stored_files(plan) != stored_files(defaults)
    ):
        session.refuse(
            "The stored estimates are those of data=archive at the default settings, "
            "without files of your own."
        )
    return [plan.path(f"pensions/estimates/{name}.nc") for name in TABLES]


def stored_files(plan: Plan) -> list[tuple[str, str, dict[str, Any]]]:
    """Each stored submodel, its file, and the settings that the file records."""
    return [(name, project_file(STORED[name]), estimation_settings(plan, name)) for name in STORED]


def simulation_options(plan: Plan) -> dict[str, Any]:
    """The arguments of `simulate` that come from the settings."""
    study = plan.settings.pensions
    return {
        "years": study.horizon,
        "maturities": sorted(study.maturities),
        "population_by_age": study.population_by_age,
    }


def model_options(plan: Plan) -> dict[str, Any]:
    """The arguments of `agecurve.pensions.scenarios.model.Model` that come from the settings."""
    study = plan.settings.pensions
    return {
        "country": study.country,
        "amplification": study.mortality.amplification,
        "closure_ages": list(study.mortality.closure_ages),
        "female_share": study.fertility.female_share,
        "migration_scale": study.migration.scale,
        "parameter_uncertainty": study.parameter_uncertainty,
        "initial_term_factors": study.term_factors.start and list(study.term_factors.start),
        "working_ages": list(study.working_ages),
    }


def chunks(plan: Plan) -> list[str]:
    """The files of the scenario chunks, named by their first and last scenario."""
    total, size = plan.settings.pensions.scenarios, plan.settings.pensions.chunk_size
    return [
        plan.path(f"pensions/chunks/{first}-{min(first + size, total) - 1}.nc")
        for first in range(0, total, size)
    ]
