"""What the sensitivity exhibits say of the trends with other regressors than the ages."""

from typing import Any

import pandas as pd

from agecurve.common.yield_models import INFLATION
from agecurve.exhibits.forecasts.common import at, listed

LEVEL = 0.05


def _path(term: str, how: str) -> str:
    """How a regressor is expected to move, which can decide whether the ages help."""
    name = "trend inflation" if term == INFLATION else term.replace("_", " ")
    if how == "foreseen":
        return f" Forecasts know the later values of {name}: as a rule, that is hindsight."
    if how == "constant":
        return f" Forecasts expect {name} to stay where it is."
    return f" Forecasts expect {name} to go halfway back to its past mean in {float(how):g} years."


def ages_note(rmsfe: pd.DataFrame, race: Any) -> str:
    """For each trend that runs with and without the ages: do they lower its errors?"""
    sentences, last = [], rmsfe.columns.max()
    if INFLATION in race.indexes.get("term", ()):
        sentences.append(" Trend inflation is a discounted mean of the inflation published so far.")
    if "expected" in race.coords:
        sentences += [_path(str(term), how) for term, how in race["expected"].to_series().items()]
    for both, alone in race["without_ages"].to_series().items():
        if not alone or rmsfe[last].reindex([both, alone]).isna().any():
            continue
        p = race["p_without_ages"].sel(model=both).to_series().reindex(rmsfe.columns)
        lower = rmsfe.loc[both] < rmsfe.loc[alone]
        verdict = f"Ages lower the error {at(lower.index[lower])}"
        if p.notna().any():
            real = p.index[p < LEVEL]
            which = f"The difference is significant {at(real)}"
            verdict += (
                f". {which if len(real) else 'No difference is significant'} ({LEVEL:.0%} level)"
            )
        sentences.append(
            f" {alone} gives {rmsfe.loc[alone, last]:.0f} bp at {last} quarters, and "
            f"{rmsfe.loc[both, last]:.0f} with the ages beside it. {verdict}."
        )
    return "".join(sentences)


def coefficient_note(race: Any) -> str:
    if "coefficient" not in race:
        return ""
    slopes = race["coefficient"].transpose("term", "model").to_series().dropna()
    each = [
        f"one unit of {term.replace('_', ' ')} moves the trend by "
        + listed(f"{slope:.3g} ({model.lower()})" for (_, model), slope in own.items())
        for term, own in slopes.groupby("term")
    ]
    return f" On the whole sample, in points, {'; '.join(each)}."
