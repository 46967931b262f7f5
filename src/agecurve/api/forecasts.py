"""The forecast race, for other people's models."""

import warnings
from collections.abc import Sequence
from typing import Any, TypeAlias

import pandas as pd
import xarray as xr

from agecurve.api.yields.fit import panel_from
from agecurve.common.precision import in_float64
from agecurve.common.yield_models import RACE
from agecurve.config.forecasts import Forecasts
from agecurve.config.validate import validate_section
from agecurve.config.yields import Yields
from agecurve.data.catalog import table
from agecurve.data.checks import checked
from agecurve.errors import InputError
from agecurve.steps.forecasts.windows import windows
from agecurve.steps.yields.kappa import kappa
from agecurve.yields.forecasts import rivals, variants
from agecurve.yields.forecasts.rivals import Forecaster
from agecurve.yields.forecasts.standings import Rules, hold_race

Entry: TypeAlias = pd.DataFrame | Forecaster


@in_float64
def score_forecasts(
    forecasts: Entry | Sequence[Entry],
    yields: pd.DataFrame | None = None,
    ages: pd.DataFrame | None = None,
    *,
    against: Sequence[str] = tuple(RACE),
    data: str = "packaged",
    seed: int = 0,
    **settings: Any,
) -> pd.DataFrame:
    """Score your forecasts of yields in the race of section 5.4.

    Two models are compared on the forecasts that both have. Rows that the race cannot score give a
    warning that counts them, and a model with no other rows raises `InputError`. With a run's
    settings and seed, the numbers are that run's.

    Args:
        forecasts: A table, a forecaster, or a list of them. A table has the columns `model`,
            `origin` (a date or quarter), `horizon` (quarters), `maturity` (months), `forecast`
            (percent a year) and perhaps `low` and `high`. A forecaster has a `name` and a method
            `forecast(past, horizon)`, which gets the yields up to an origin and returns one number
            for each of their columns.
        yields: As for `fit_yields`.
        ages: As for `fit_yields`.
        against: Which of `F-AFNS`, `MY-AFNS`, `AFNS`, `DNS` and `Random walk` enter. The last
            always does. The first three are sampled in every window, which takes some seconds.
        **settings: Keys under `forecasts`, such as `horizons`, `first_origin` or `sampler`, and
            others under `yields`, such as `country` or `timing`.

    Returns:
        A row for each `period` (`sample` or `after` it), `model`, `horizon` and `maturity`, both in
        quarters; maturity 0 is the mean over maturities. The columns are the number of `forecasts`;
        `rmsfe`, its Monte Carlo error and `bias`, in basis points; the percent `coverage` of the
        intervals; the Diebold-Mariano p-values `p_vs_random_walk` and `p_vs_fafns`; those two
        models' errors on the same forecasts, `rmsfe_random_walk` and `rmsfe_fafns`; whether the
        model's forecasts are `complete`; and its `role`, `paper` or `own`.

    Example:
        >>> class Flat:
        ...     name = "Flat curve"
        ...
        ...     def forecast(self, past, horizon):
        ...         return [past.iloc[-1].mean()] * past.shape[1]
        >>> scores = score_forecasts(Flat(), against=["Random walk"], horizons=[4])
        >>> int(scores.loc["sample", "Flat curve", 4, 0]["forecasts"])
        70
    """
    listed, own = _sort(forecasts)
    against = [against] if isinstance(against, str) else against
    if unknown := [name for name in against if name not in RACE]:
        raise InputError(f"The argument against takes any of {RACE} (got {unknown[0]!r}).")
    of_race = {key: settings.pop(key) for key in Forecasts.model_fields if key in settings}
    race, section = validate_section(Forecasts, of_race), validate_section(Yields, settings)
    panel = panel_from(yields, ages, section, data, horizon=max(race.horizons), to_end_of_data=True)
    if yields is not None and ages is None and "country" not in settings and "F-AFNS" in against:
        warnings.warn("Your yields are fitted on US ages. Pass country= or ages=.", stacklevel=3)

    rules = Rules(race.schedule(), race.horizons, race.interval)
    others = rivals.forecasters(race.dns_decay, race.dns_dynamics == "var")
    entered = [*(each for each in others if each.name in (*against, "Random walk")), *own]
    sampled = _sampled(panel, against, race, section, seed)
    _, scores = hold_race(panel, rules, sampled, entered, listed)
    for sentence in scores.attrs["not_scored"].values():
        warnings.warn(sentence, stacklevel=3)
    return scores.set_index(["period", "model", "horizon", "maturity"]).sort_index()


def _sort(forecasts: Entry | Sequence[Entry]) -> tuple[pd.DataFrame | None, list[Forecaster]]:
    """The tables as one, checked, and the forecasters."""
    tables, forecasters = [], []
    for entry in forecasts if isinstance(forecasts, list | tuple) else [forecasts]:
        if isinstance(entry, pd.DataFrame):
            tables.append(checked(entry, table("forecasts"), "The argument forecasts"))
        elif isinstance(entry, type):
            raise InputError(f"The argument forecasts needs an instance, as {entry.__name__}().")
        elif isinstance(entry, Forecaster) and isinstance(entry.name, str):
            forecasters.append(entry)
        else:
            raise InputError(
                "The argument forecasts takes a DataFrame, an object with a name and a method "
                f"forecast(past, horizon), or a list of those (got {type(entry).__name__}). "
                'To enter a file, read it with load_table("forecasts", file).'
            )
    return pd.concat(tables, ignore_index=True) if tables else None, forecasters


def _sampled(
    panel: xr.Dataset, models: Sequence[str], race: Forecasts, section: Yields, seed: int
) -> dict[str, xr.Dataset]:
    """Those of the paper's models that need the sampler, by the steps of a run."""
    every = race.entrants(section, "last_month")
    entrants = {name: entry for name, entry in every.items() if entry["label"] in models}
    if not entrants:
        return {}
    sample = panel.sel(quarter=slice(pd.Period(panel.attrs["sample_end"]).start_time))
    rule = section.kappa_candidates, section.criterion, section.block_share
    found = windows(
        panel,
        kappa(sample, section.kappa, *rule)["chosen"],
        entrants=entrants,
        schedule=race.schedule(),
        horizons=race.horizons,
        interval=race.interval,
        sampler=race.sampler,
        seed=seed,
    )
    return variants.gather(entrants, [found], panel).entrants
