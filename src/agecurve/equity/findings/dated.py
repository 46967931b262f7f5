"""Statements about given years, which the user's data may not hold."""

from collections.abc import Callable

import pandas as pd

LOOSE_YEARS = 3

Findings = dict[str, float]
Recipes = dict[str, Callable[[], float]]


def span(series: pd.Series, first: int, last: int) -> pd.Series:
    """These years, or a KeyError."""
    return series.dropna().loc[list(range(first, last + 1))]


def possible(recipes: Recipes) -> Findings:
    """The numbers whose recipes find all that they look up."""
    values = {}
    for id, recipe in recipes.items():
        try:
            values[id] = recipe()
        except KeyError:
            continue
    return values


def near(year: int, first: int, last: int) -> bool:
    """Where the text gives a date loosely ("around 1965"), three years either way count."""
    return first - LOOSE_YEARS <= year <= last + LOOSE_YEARS
