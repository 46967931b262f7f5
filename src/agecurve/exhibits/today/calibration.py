"""How often the demographic bands have held: from a run of `calibration`, or its stored scores."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit

MEASURES = {
    "period_life_expectancy_65": "Life expectancy at 65",
    "period_life_expectancy_0": "Life expectancy at birth",
    "total_fertility": "Total fertility",
    "net_migration": "Net migration",
    "population": "Population",
    "dependency_ratio": "Dependency ratio",
}
TOTALS = {"all": "All six", "all_unseen": "All six, in other countries"}
BANDS = (80, 95)
MODELS = {  # label, colour and marker
    "paper": ("The paper's model", style.RED, "s"),
    "calibrated": ("Calibrated model", style.BLUE, "o"),
    "naive": ("Naive rule", style.GREY, "x"),
}
DESIGN = (
    "Forecasts for 13 European countries, made with the data up to 1990, 1995 and so on to 2015, "
    "for 1, 5, 10 and 20 years ahead. The last row is of Australia, Canada, Italy, Japan, Spain "
    "and the United States, which had no part in choosing the calibrated model. The naive rule "
    "extends the past, with its own past errors as its band."
)
FIGURE = {
    "title": "How often the demographic bands have held",
    "caption": f"A band that is right holds as often as its line shows. {DESIGN}",
}
TABLE = {
    "title": "Coverage and accuracy of past demographic forecasts",
    "caption": "The percentage of outcomes inside the 95% band, and the mean CRPS: an error that "
    "also counts the band's width, so that lower is better. It is in years, births per woman, "
    f"migrants per 1,000 people, percent of the population, and points of the ratio. {DESIGN}",
}
STORED = " These are the stored scores of the target calibration."


def coverage(rows: pd.DataFrame) -> Drawn:
    names = [*MEASURES, *TOTALS]
    places = pd.Series(np.arange(len(names)) + 0.5 * np.isin(names, list(TOTALS)), names)
    figure, axes = style.panels(1, 2, height=3.6, sharey=True, sharex=True)
    for panel, band in zip(axes, BANDS, strict=True):
        panel.axvline(band, color=style.BLACK, linewidth=0.8)
        for shift, (model, (label, colour, marker)) in enumerate(MODELS.items(), start=-1):
            own = rows[rows["model"] == model]
            held, at = own[f"coverage_{band}"], places[own["variable"]] + 0.2 * shift
            panel.hlines(at, band, held, color=colour, linewidth=0.8, alpha=0.6)
            panel.plot(held, at, marker, color=colour, markersize=4.5, label=label)
        panel.set(title=f"The {band}% band", xlabel="Outcomes inside it, percent")
        panel.grid(False)
    lowest = rows[f"coverage_{BANDS[0]}"].min()
    axes[0].set(yticks=places, yticklabels=(MEASURES | TOTALS).values(), xlim=(lowest - 5, 102))
    axes[0].invert_yaxis()
    style.legend_below(figure)
    cases = rows.loc[rows["variable"] == "all", "cases"].iloc[0]
    return Drawn(figure, rows, f"Each model made {cases:,} forecasts for the 13 countries.")


def accuracy(rows: pd.DataFrame) -> Tabled:
    labels = MEASURES | TOTALS
    wide = rows.pivot(index="variable", columns="model").loc[list(labels)].rename(labels)
    columns = [("coverage_95", "Inside", 0), ("crps", "CRPS", 3)]
    parts = {f"{head}, {m}": (wide[name][m], n) for name, head, n in columns for m in MODELS}
    shown = pd.DataFrame({heading: values for heading, (values, _) in parts.items()})
    decimals = {heading: count for heading, (_, count) in parts.items()}
    return Tabled(rows, shown.rename_axis("Measure").reset_index(), decimals)


def _declared(id: str, words: dict[str, str], stored: bool) -> Any:
    return exhibit(
        id,
        title=words["title"],
        caption=words["caption"] + STORED * stored,
        inputs={"rows": "today/calibration.csv" if stored else "calibration/overall.csv"},
        data=() if stored else ("deaths_by_sex", "exposures_by_sex", "recent_fertility"),
    )


FRESH_FIGURE = _declared("calibration/figure_coverage", FIGURE, stored=False)(coverage)
FRESH_TABLE = _declared("calibration/table_scores", TABLE, stored=False)(accuracy)
STORED_FIGURE = _declared("today/figure_calibration", FIGURE, stored=True)(coverage)
STORED_TABLE = _declared("today/table_calibration", TABLE, stored=True)(accuracy)
