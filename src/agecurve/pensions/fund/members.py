"""A fund's members, added up by sex and age. No message here shows a member's row."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.death_rates import LAST_AGE

LABELS = {"female": 0, "f": 0, "male": 1, "m": 1}  # the row of each sex
FIRST_ACCRUAL = 21  # the age from which the members of a stylised fund have accrued


class Members(NamedTuple):
    """All that a valuation needs of them."""

    pensions: Array  # accrued, a year, as (each of `Model.lives`, age on the first 1 January)
    headcount: float
    stylised: bool

    @property
    def youngest(self) -> int:
        """The lowest age that has a pension."""
        return int(self.pensions.any(axis=0).argmax())


def tally(table: pd.DataFrame, model: Model) -> Members:
    """Add up count × pension by sex and whole age on the first 1 January.

    Args:
        table: The tidy table `members`. `pension` is the accrued amount a year, in any currency
            unit. Without an `age`, one born in year b is first year - 1 - b. Without any `count`,
            each row is one member.
        model: It gives the first year, and says whether the sexes are kept apart.

    Raises:
        InputError: If a column is missing or a row cannot be used, or if no one has a pension.
    """
    if lacking := [name for name in ("sex", "pension") if name not in table]:
        raise InputError(f"members: there is no column {lacking[0]}.")
    columns = table.reindex(columns=["age", "born", "pension", "count"])
    if words := [n for n, x in columns.items() if not pd.api.types.is_numeric_dtype(x)]:
        raise InputError(f"members: the column {words[0]} should hold numbers.")
    columns = columns.astype(float)
    sex = table["sex"].map({x: LABELS.get(str(x).lower()) for x in table["sex"].unique()})
    by_birth = model.first_year - 1 - columns["born"]
    age = columns["age"].fillna(by_birth).to_numpy()
    ahead = np.floor(age) - np.floor(by_birth.to_numpy())  # 1 is the age at the nearest birthday
    count = columns["count"] if columns["count"].notna().any() else columns["count"].fillna(1)
    amounts = (count * columns["pension"]).to_numpy()
    faults = {
        "neither an age nor a year of birth": np.isnan(age),
        f"an age outside 0 to {LAST_AGE} on 1 January {model.first_year}": (age < 0)
        | (age >= LAST_AGE + 1),
        f"an age that does not fit the year of birth on 1 January {model.first_year}. Leave out "
        "one of the two columns": (ahead < 0) | (ahead > 1),
        "a sex other than female or male": sex.isna().to_numpy(),
        "a pension or count that is missing or negative": ~np.isfinite(amounts)
        | (columns[["pension", "count"]] < 0).any(axis=1).to_numpy(),
    }
    for cause, faulty in faults.items():
        if faulty.any():
            raise InputError(f"members: {faulty.sum():,} of the {len(age):,} rows have {cause}.")
    place = age.astype(int) + (LAST_AGE + 1) * sex.to_numpy(int)
    pensions = np.bincount(place, amounts, 2 * (LAST_AGE + 1)).reshape(2, -1)
    if not pensions.any():
        raise InputError("members: no one has a pension above zero, so there is nothing to value.")
    by_lives = [pensions[LABELS[name]] for name in model.sexes] or [pensions.sum(axis=0)]
    return Members(np.array(by_lives), float(count.sum()), stylised=False)


def stylised(model: Model, pension_age: int) -> Members:
    """The country's adults, who accrue a pension of 1 a year evenly up to the pension age R.

    Those of age a together hold N_a · clip((a - 21) / (R - 21), 0, 1) a year, where N_a is their
    number in the `model`'s first year.
    """
    age = np.arange(LAST_AGE + 1)
    accrued = np.clip((age - FIRST_ACCRUAL) / (pension_age - FIRST_ACCRUAL), 0, 1)
    people = np.array([lives.population for lives in model.lives])
    return Members(people * accrued, float(people[:, accrued > 0].sum()), stylised=True)
