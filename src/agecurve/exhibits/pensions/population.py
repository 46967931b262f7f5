"""Figures 12 to 17: migration, and the projections of fertility and of the population."""

from typing import Any

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.pensions import drawing
from agecurve.exhibits.pensions.drawing import EVERYTHING, MIGRATION, SUMMARY, drawn

FITS = drawing.estimates_of("migration")
THOUSANDS = "Thousands a year"


def _beside_un(summary: Any, un: pd.DataFrame | None, name: str, unit: str, scale: float) -> Drawn:
    """The simulated fan and, where the edition has it, the UN's on the same scale."""
    rows = drawing.un_rows(un, summary.attrs["country"], name)
    figure, (row,) = style.panels(1, 1 + (rows is not None), 3.8, sharey=True, squeeze=False)
    parts, note = drawing.fan(row[0], summary, name, unit, scale), drawing.scenario_note(summary)
    if rows is None:
        note += " The paper's panel with the UN's projection is left out: "
        note += "it needs data=archive." if un is None else "the table lacks this country."
    else:
        parts += drawing.un_fan(row[1], rows, scale)
        row[0].set_title("This model")
        row[1].set(title="United Nations", xlim=row[0].get_xlim())
        row[1].set_xlim(right=max(row[0].get_xlim()[1], rows["year"].max()))
        note += " The right panel is drawn from the UN's published numbers."
    style.legend_below(figure, 4 if rows is None else 3)
    return drawn(figure, parts, note)


@exhibit(
    "pensions/figure_12",
    title="Simulated total fertility",
    caption="The period total fertility rate from equations (9) and (10).",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
    optional={"un": "un_projections"},
)
def fertility(summary: Any, un: pd.DataFrame | None) -> Drawn:
    return _beside_un(summary, un, "total_fertility", "Births per woman", 1)


@exhibit(
    "pensions/figure_13",
    title="Estimates of the migration model",
    caption="Equation (12). Net migration is the change in each cohort that births and deaths do "
    "not explain, and the factor N is its total less the mean.",
    inputs=FITS,
    data=MIGRATION,
)
def estimates(fits: Any) -> Drawn:
    return drawing.submodel_figure(fits["migration"], "N", THOUSANDS, THOUSANDS, 1e-3)


@exhibit(
    "pensions/figure_14",
    title="Autocorrelations of the migration factor",
    caption="Autocorrelations and partial autocorrelations of N. White noise stays in the grey "
    "band 95% of the time.",
    inputs=FITS,
    data=MIGRATION,
)
def correlogram(fits: Any) -> Drawn:
    figure, row = style.panels(1, 2, height=2.7)
    return drawn(figure, drawing.correlogram(row, fits["migration"], "N"))


@exhibit(
    "pensions/figure_15",
    title="Uncertainty about the parameters of the migration factor",
    caption="The distributions of Appendix A for equation (13).",
    inputs=FITS,
    data=MIGRATION,
)
def parameters(fits: Any) -> Drawn:
    figure, row = style.panels(1, 2, height=2.9)
    parts = drawing.densities(row, fits["migration"], "N", ", thousands a year", 1e-3)
    style.legend_below(figure)
    return drawn(figure, parts, drawing.bound_note(fits["migration"]))


@exhibit(
    "pensions/figure_16",
    title="Simulated net migration",
    caption="The total over all ages, from equations (12) and (13).",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
)
def migration(summary: Any) -> Drawn:
    figure, axes = style.panels(height=3.8)
    parts = drawing.fan(axes, summary, "net_migration", THOUSANDS, 1e-3)
    style.zero_line(axes)
    style.legend_below(figure)
    return drawn(figure, parts, drawing.scenario_note(summary))


@exhibit(
    "pensions/figure_17",
    title="Simulated population",
    caption="The population on 1 January, from the joint simulation of mortality, fertility and "
    "migration.",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
    optional={"un": "un_projections"},
)
def population(summary: Any, un: pd.DataFrame | None) -> Drawn:
    return _beside_un(summary, un, "population", "Millions", 1e-6)
