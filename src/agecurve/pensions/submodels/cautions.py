"""What a user must know of the estimates, in whole sentences. Stored ones give the same."""

from collections.abc import Iterator, Mapping

import xarray as xr

from agecurve.common.countries import country_name
from agecurve.pensions.submodels.death_rates import factor_names
from agecurve.pensions.submodels.dynamics_fit import BOUNDS

WHOSE = {"female": "women's", "male": "men's", None: "the country's"}
BORROWED = {  # the submodel, what stands in, and the table that would replace it
    "productivity": ("Dutch productivity stands in", "productivity"),
    "wages": ("Dutch wages stand in", "real_wages"),
    "term_factors": ("Dutch interest rates stand in", "interest_rates"),
}


def held_persistence(fits: Mapping[str, xr.Dataset], by_sex: bool) -> Iterator[str]:
    """A sentence for each simulated country factor of mortality that does not revert."""
    for sex in ("female", "male") if by_sex else (None,):
        if fits[factor_names(sex)[1]]["estimate"].sel(parameter="persistence") >= BOUNDS[1]:
            yield (
                f"In the sample, {WHOSE[sex]} mortality shows no return to that of the group of "
                f"countries, so the persistence of its gap is held at {BOUNDS[1]}. The gap then "
                "stays in the central path, and the bands of life expectancy keep widening."
            )


def stand_ins(fits: Mapping[str, xr.Dataset], country: str) -> Iterator[str]:
    """A sentence for each submodel that rests on Dutch data for lack of the country's own."""
    for name, (what, table) in BORROWED.items():
        if "stand_in" in fits[name].attrs:
            yield (
                f"{what}, as the data have none for {country_name(country)}. "
                f"Give your own under inputs.{table}."
            )
