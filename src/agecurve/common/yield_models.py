"""The models of the yield curve, by name."""

import re
from collections.abc import Collection
from typing import Literal

Basis = Literal["fourier", "spline"]  # of the age impact function
# How a slow regressor is expected to move. A number is its half-life in years.
Expected = Literal["constant", "foreseen"] | float
AGES, INFLATION = "ages", "inflation"  # the terms of a trend that need no series from the user

SAMPLED = ("F-AFNS", "MY-AFNS", "AFNS")
RIVALS = ("DNS", "Random walk")  # the paper's two that need no sampler
RACE = ["F-AFNS", "MY-AFNS", "AFNS", "DNS", "Random walk"]  # on which its claims are tested
PAPER, VARIANT, OWN = "paper", "variant", "own"  # the roles of the race's entrants
AFRESH = "κ chosen in each window"  # a variant of F-AFNS
NO_LOOK_AHEAD = "no_look_ahead"  # the race on the bill rate of each quarter's end
ALL_MATURITIES = 0  # the maturity under which scores hold their mean over maturities
RECORD_HORIZONS = (4, 12, 20)  # quarters ahead at which the outlook scores F-AFNS
PLAIN = ("walk", "halfway")  # the yearly forecasts that use no ages
MILESTONE = 2040


def reported_years(last_year: int) -> list[int]:
    """The years for which the outlook gives numbers."""
    return sorted({MILESTONE, last_year})


def edge_warning(kappa: int, candidates: Collection[int]) -> str:
    """A sentence if cross-validation chose κ at an end of its candidates, and else nothing."""
    if len(candidates) < 2 or min(candidates) < kappa < max(candidates):
        return ""
    if kappa == min(candidates):
        return (
            f"Cross-validation chose κ = {kappa}, the smallest on offer, so a simpler trend, or "
            "none, may fit as well."
        )
    return (
        f"Cross-validation chose κ = {kappa}, the largest on offer, so it found no best κ. Such a "
        "trend may be tracing the sample's cycles, and says little about later years."
    )


def other_basis(basis: Basis) -> Basis:
    return "spline" if basis == "fourier" else "fourier"


def model_id(model: str) -> str:
    """A model's name as it stands in file names and the ids of numbers."""
    return "kappa_afresh" if model == AFRESH else model.lower().replace("-", "").replace(" ", "_")


def own_id(model: str) -> str:
    """The same for a user's model, whose name may hold anything."""
    return "own_" + "_".join(re.findall(r"[^\W_]+", model.lower()))
