"""One look for every figure. The colours are Okabe and Ito's, which colour-blind readers can
tell apart; vary the line style too, for print in grey."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

BLUE, RED, GREEN = "#0072B2", "#D55E00", "#009E73"
ORANGE, PURPLE, SKY = "#E69F00", "#CC79A7", "#56B4E9"
BLACK, GREY, LIGHT_GREY = "#1A1A1A", "#767676", "#DDDDDD"
PALETTE = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, BLACK)
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (7, 2)), (0, (1, 2)))
COLOUR_MAP = "viridis"
WIDTH = 7.0  # inches: the text block of a journal page

_STYLE: dict[Any, Any] = {
    "font.family": "STIXGeneral",  # ships with Matplotlib, so every machine has it
    "mathtext.fontset": "stix",
    "font.size": 10,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # else every drawing measures all ticks, to see if the title must move
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.xmargin": 0.01,
    "grid.color": "#EBEBEB",
    "grid.linewidth": 0.5,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "image.cmap": COLOUR_MAP,
    "figure.dpi": 170,
    "pdf.fonttype": 42,
}


def new_figure(height: float = 3.4) -> "Figure":
    """An empty figure in the house style."""
    import matplotlib  # here, so that the Snakefile can list the exhibits without loading it
    from cycler import cycler
    from matplotlib.figure import Figure

    matplotlib.rcParams.update(_STYLE)
    matplotlib.rcParams["axes.prop_cycle"] = cycler(color=PALETTE)
    return Figure(figsize=(WIDTH, height), layout="constrained")


def panels(
    rows: int = 1, columns: int = 1, height: float | None = None, **options: Any
) -> tuple["Figure", Any]:
    """A figure and its axes. `options` go to `Figure.subplots`."""
    figure = new_figure(height or 1.1 + 2.3 * rows)
    return figure, figure.subplots(rows, columns, **options)


def settle(figure: "Figure") -> None:
    """Lay a finished figure out for good. Else each format lays it out, and draws it twice."""
    if engine := figure.get_layout_engine():
        engine.execute(figure)
        figure.set_layout_engine(None)


def band(axes: "Axes", x: Any, low: Any, high: Any, colour: str = BLUE, **options: Any) -> None:
    """Shade an interval."""
    axes.fill_between(x, low, high, **{"color": colour, "alpha": 0.2, "linewidth": 0, **options})


def zero_line(axes: "Axes") -> None:
    axes.axhline(0, color=GREY, linewidth=0.6, zorder=1)


def legend_below(figure: "Figure", columns: int = 4) -> None:
    """One legend under all panels, where it cannot cover data. A label is listed once."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns)
