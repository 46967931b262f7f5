"""Warnings of a market that does not suit the country or the start of its scenarios."""

from collections.abc import Iterator

CURVE_YEAR = 2024  # the editions' curve is that of the day before
EURO_AREA = (
    *("AUT", "BEL", "BGR", "CYP", "DEU", "ESP", "EST", "FIN", "FRA", "GRC", "HRV"),
    *("IRL", "ITA", "LTU", "LUX", "LVA", "MLT", "NLD", "PRT", "SVK", "SVN"),
)


def curve_mismatches(country: str, first_year: int) -> Iterator[str]:
    """For scenarios that start on the editions' own curve."""
    if country not in EURO_AREA:
        yield (
            f"The scenarios of {country} start on the euro curve, though that is not its currency. "
            "Give its own curve under inputs.start_curve."
        )
    if first_year != CURVE_YEAR:
        yield (
            f"The scenarios start in {first_year}, but on the curve of 31 December "
            f"{CURVE_YEAR - 1}. Give that of the end of {first_year - 1} under inputs.start_curve."
        )


def market_mismatches(country: str, euro_tables: list[str]) -> Iterator[str]:
    """For a market that rests on these tables of the euro area."""
    if euro_tables and country not in EURO_AREA:
        yield (
            f"The market of {country} rests on the euro area's data, though the euro is not its "
            f"currency. Give its own under {', '.join(f'inputs.{name}' for name in euro_tables)}."
        )


def hindsight(first_year: int, last_year: int) -> Iterator[str]:
    """For a market estimated on data up to `last_year`."""
    if last_year >= first_year:
        yield (
            f"The scenarios start in {first_year}, but their market is estimated on data up to "
            f"{last_year}. End today.market_sample earlier."
        )
