"""Pension schemes by cohort."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from agecurve.common.precision import in_float64
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.steps.schemes.chunk import chunk
from agecurve.steps.schemes.summary import summary


@in_float64
def compare_schemes(
    model: Model,
    plans: pd.DataFrame | Mapping[str, Mapping[str, Any]] | None = None,
    *,
    seed: int = 0,
    full: bool = False,
    **settings: Any,
) -> pd.DataFrame | xr.Dataset:
    """What each pension scheme gives each cohort. With a run's seed it is that run's summary.csv.

    The internal return r solves Σ l_a (pension_a - contribution_a) exp(-r (a - first age)) = K,
    where l is the cohort's survival and K its opening capital, which is zero unless it paid before
    the first year. The table takes each plan as already in place.

    Args:
        model: The joint model, from `load_pension_model`.
        plans: A row for each plan, named by the index, with any keys of a plan as columns,
            such as `kind`, `contribution`, `funded` and `equity`, in fractions. An empty cell
            takes the default. A dict of dicts does as well, and None is the three default plans.
        seed: The config's `seed`.
        full: Return the Dataset behind the exhibits instead. It adds `irr_after_switch` and the
            `levy` that pays for the switch to funding, the `contribution` under a fixed benefit,
            the `best_funded_share`, and `gauges` such as a notional plan's deficit, in percent.
        **settings: Other keys of the section `schemes`, such as `scenarios` and `cohorts`.

    Returns:
        A row for each `plan` and `cohort`: the 5th, 50th and 95th percentile of the real internal
        return (`irr_p5`, ...) and of the replacement rate (`replacement_p5`, ...) in percent. The
        `certainty_equivalent` and the `net_value` in wages of the first year, each with its Monte
        Carlo error (`_mcse`), and the plan's `rank` by the first.

    Example:
        >>> import pandas as pd
        >>> plans = pd.DataFrame({"funded": [0, 0.5]}, index=["state", "mixed"])
        >>> table = compare_schemes(load_pension_model(), plans, scenarios=200, cohorts=[2005])
        >>> table.set_index("plan")["irr_p50"].idxmax()
        'mixed'
    """
    if "basis" in settings:
        raise InputError("The model is the basis here. Load another model in place of `basis`.")
    if isinstance(plans, pd.DataFrame):
        if not plans.index.is_unique:
            raise InputError("plans names a plan twice. Give each row its own name in the index.")
        plans = {str(name): row.dropna().to_dict() for name, row in plans.iterrows()}
    named = {} if plans is None else {"plans": plans}
    schemes = validate({"seed": seed, "schemes": settings | named}).schemes
    found = summary([chunk(model, schemes, range(schemes.scenarios), seed)], schemes)
    return found["summary" if full else "table"]
