"""The three papers, by their short names."""

from typing import NamedTuple


class Paper(NamedTuple):
    authors: str
    year: int
    title: str
    subject: str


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
