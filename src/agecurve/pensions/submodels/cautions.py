"""What a user must know of the estimates, in whole sentences. Stored ones give the same."""

from collections.abc import Iterator, Mapping, Sequence

import xarray as xr

from agecurve.common.countries import country_name
from agecurve.pensions.submodels.death_rates import factor_names
from agecurve.pensions.submodels.dynamics_fit import BOUNDS

WHOSE = {"female": "women's", "male": "men's", None: "the country's"}
BORROWED = {  # by submodel, what stands in and the table that would replace it
    "wages": ("wages", "real_wages"),
    "productivity": ("productivity growth", "productivity"),
    "term_factors": ("past interest rates", "interest_rates"),
}


def held_persistence(fits: Mapping[str, xr.Dataset], by_sex: bool) -> Iterator[str]:
    """A sentence for each simulated country factor of mortality that does not revert."""
    for sex in ("female", "male") if by_sex else (None,):
        if fits[factor_names(sex)[1]]["estimate"].sel(parameter="persistence") >= BOUNDS[1]:
            yield (
                f"The gap between {WHOSE[sex]} mortality and that in similar countries shows no "
                "sign of closing in the data. So the scenarios keep it (with a persistence of "
                f"{BOUNDS[1]}), and their bands of life expectancy keep widening."
            )


def stand_ins(fits: Mapping[str, xr.Dataset], country: str) -> Iterator[str]:
    """One sentence on the submodels that rest on Dutch data for lack of the country's own."""
    if borrowed := [BORROWED[name] for name in BORROWED if "stand_in" in fits[name].attrs]:
        what, tables = map(_listed, zip(*borrowed, strict=True))
        yield (
            f"Dutch data stand in for the {what} of {country_name(country)}. "
            f"Give its own {tables} under inputs."
        )


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
