"""The three papers, by the name of their study."""

from typing import NamedTuple


class Paper(NamedTuple):
    authors: str
    year: int
    title: str
    subject: str


def study_of(target: str) -> str:
    """The forecast race is part of the yields paper."""
    return "yields" if target == "forecasts" else target


PAPERS = {
    "yields": Paper(
        "Cai, Chen and Niu",
        2021,
        "Estimating Impact of Age Distribution on Bond Pricing",
        "The US age distribution sets the trend of the yield curve",
    ),
    "equity": Paper(
        "Geanakoplos, Magill and Quinzii",
        2004,
        "Demography and the Long-Run Predictability of the Stock Market",
        "Baby booms move stock prices",
    ),
    "pensions": Paper(
        "Muns",
        2015,
        "A model for joint pension risks",
        "Joint scenarios of Dutch mortality, fertility, migration, wages and markets",
    ),
}

# The targets that go where the papers stop.
BEYOND = {
    "abroad": "Is it demography?",
    "outlook": "The outlook",
    "today": "Pension scenarios from today",
    "schemes": "Pension schemes by cohort",
}
