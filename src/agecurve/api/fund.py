"""A pension fund's liability, and its funding ratio in the scenarios."""

import os
from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from agecurve.api.tables import load_table
from agecurve.common.precision import in_float64
from agecurve.config.fund import FundSettings, StressSettings
from agecurve.config.validate import validate, validate_section
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.steps.fund.valuation import valuation


@in_float64
def value_fund(
    model: Model,
    members: pd.DataFrame | str | os.PathLike[str] | None = None,
    *,
    seed: int = 0,
    stress: Mapping[str, float] | None = None,
    **settings: Any,
) -> xr.Dataset:
    """Value a closed fund. With a run's model and seed, the numbers are those of `./run fund`.

    The liability is Σ C(τ) P(τ), with C the payments expected τ years on, on the best estimate of
    mortality, and P the price of a zero-coupon bond.

    Args:
        model: The joint model, from `load_pension_model`.
        members: A file, or a table with `sex` (female or male), `age` or `born`, the accrued
            yearly `pension` and an optional `count`. None is a stylised fund of all adults.
        seed: The config's `seed`.
        stress: The keys of one entry of `stresses`, such as {"rates": -0.01}.
        **settings: Keys of the section `fund`, such as `assets`, `hedge` and `scenarios`.

    Returns:
        Each id of fund/values.json as a scalar, such as `liability`, `duration` and
        `funding_ratio_p5`. The expected `payment` by `year`. The `funding_ratio` and the
        `purchasing_power` of a pension in percent, by `date` (1 January of a year) and `scenario`.

    Example:
        >>> import pandas as pd
        >>> members = pd.DataFrame({"age": [45, 70], "sex": ["male", "female"], "pension": 9000})
        >>> fund = value_fund(load_pension_model(), members, scenarios=100)
        >>> float(fund["payment"].sel(year=2024))
        9000.0
    """
    if not isinstance(model, Model):
        raise InputError(f"model is a {type(model).__name__}. Get one from load_pension_model.")
    fund = validate_section(FundSettings, settings)
    shock = None if stress is None else validate_section(StressSettings, stress)
    if members is not None and not isinstance(members, pd.DataFrame):
        members = load_table("members", members)
    found = valuation(model, members, fund, validate({"seed": seed}).seed, shock)
    return found["valuation"].assign(found["numbers"])
