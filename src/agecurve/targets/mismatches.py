"""Warnings of a scenario set whose inputs do not suit its country, its start or each other."""

from collections.abc import Container, Iterator

from agecurve.common.countries import in_a_sentence
from agecurve.config.pensions import Pensions
from agecurve.config.today import Today

CURVE_YEAR = 2023  # the editions' curve is that of its last day
MARKET_TABLES = ("market_yields", "market_prices", "market_stocks")
EURO_AREA = (
    *("AUT", "BEL", "BGR", "CYP", "DEU", "ESP", "EST", "FIN", "FRA", "GRC", "HRV"),
    *("IRL", "ITA", "LTU", "LUX", "LVA", "MLT", "NLD", "PRT", "SVK", "SVN"),
)


def mismatches(section: Pensions, own: Container[str]) -> list[str]:
    """One sentence for each. `own` are the tables that the user's files replace."""
    found = [*_of_the_curve(section)] if section.start_curve and "start_curve" not in own else []
    if isinstance(section, Today):
        found += _of_the_market(section, [name for name in MARKET_TABLES if name not in own])
        if section.calibrated and section.fertility.likelihood != "conditional":
            found.append(
                "today.fertility.likelihood has no effect unless today.demography is paper."
            )
    return found


def dates(section: Pensions, own: Container[str]) -> dict[str, int]:
    """The last years of the `curve` and of the `market`'s data, where they are known.

    The model's job holds them against the start, which the country's data may decide.
    """
    known = {"curve": CURVE_YEAR} if section.start_curve and "start_curve" not in own else {}
    if isinstance(section, Today) and section.market_targets:
        known["market"] = section.market_sample[1]
    return known


def _of_the_curve(section: Pensions) -> Iterator[str]:
    if section.country not in EURO_AREA:
        yield (
            f"The scenarios of {in_a_sentence(section.country)} start on the euro curve, though "
            "the euro is not its currency. Give its own curve under inputs.start_curve."
        )


def _of_the_market(section: Today, euro_tables: list[str]) -> Iterator[str]:
    if section.market_targets is None:
        default = Today()
        unused = [
            k for k in ("targets", "bond_maturity") if getattr(section, k) != getattr(default, k)
        ]
        for key in unused:
            yield (
                f"today.{key} has no effect, since the market's parameters are given. To estimate "
                "them, set today.market to null and today.market_model to estimated."
            )
        if section.market is None and section.country != "NLD":
            yield (
                f"The paper's Dutch market stands in for that of {in_a_sentence(section.country)}. "
                "Give its own parameters under today.market."
            )
        return
    cash, stocks = section.targets.cash, section.targets.stocks
    if cash is not None and stocks is not None and stocks <= cash:
        yield (
            f"In the long run the market's stocks earn {stocks:.2%} a year, and so no more than "
            f"cash, at {cash:.2%}. today.targets.stocks is their whole return, not their premium."
        )
    if euro_tables and section.country not in EURO_AREA:
        yield (
            f"The market of {in_a_sentence(section.country)} is estimated on the euro area's "
            "data, though the euro is not its currency. "
            f"Give its own {', '.join(euro_tables)} under inputs."
        )
    elif euro_tables and section.country != "NLD":
        yield (
            f"The euro area's market stands in for that of {in_a_sentence(section.country)}: "
            "inflation, yields and returns are not the country's own."
        )
