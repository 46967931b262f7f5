"""Draw one figure from several results folders on the same axes."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from agecurve import store
from agecurve.common.discover import nearest
from agecurve.comparison.folders import Folder
from agecurve.errors import InputError
from agecurve.exhibits import style
from agecurve.exhibits.catalog import exhibits
from agecurve.exhibits.declare import Drawn, Exhibit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MARKERS = "osD^vPX"


def named_figure(name: str) -> Exhibit:
    figures = {id: exhibit for id, exhibit in exhibits().items() if exhibit.kind == "figure"}
    if (id := name.removesuffix(".png").removesuffix(".pdf")) not in figures:
        raise InputError(f"There is no figure {name}. The nearest is {nearest(id, figures)}.")
    return figures[id]


def overlay(exhibit: Exhibit, folders: Mapping[str, Folder]) -> "Figure":
    """The first folder's figure, with the lines, bands and bars of the others where they differ.

    Where each panel has one such line, a colour stands for a folder, and what the folders share
    is grey. With more, the series keep their colours, and a dash pattern stands for a folder.
    """
    from matplotlib.lines import Line2D

    figures = [_drawn(exhibit, folder) for folder in folders.values()]
    figure = figures[0]
    if len({len(each.axes) for each in figures}) > 1 or any(
        axes.name == "3d" or axes.images for axes in figure.axes
    ):
        raise InputError(f"{exhibit.id} has other panels in each folder, or none that can overlap.")
    panels = list(zip(*(each.axes for each in figures), strict=True))
    moved = [_unshared([axes.lines for axes in panel], _points) for panel in panels]
    by_colour = all(len(lines) < 2 for panel in moved for lines in panel)
    by_colour &= any(map(any, moved))
    looks = [_look(place, by_colour) for place in range(len(figures))]

    for panel, lines in zip(panels, moved, strict=True):
        axes, limits = panel[0], np.array([[each.get_xlim(), each.get_ylim()] for each in panel])
        bands = _unshared([each.collections for each in panel], _outline)
        bars = _unshared([each.containers for each in panel], _tops)
        for line in axes.lines if by_colour else ():
            line.set_color(style.GREY)
        for line in lines[0]:
            line.set(**looks[0])
        for band in bands[0] if by_colour else ():
            band.set_facecolor(looks[0]["color"])
        for place in range(1, len(panel)):
            _add(axes, lines[place], bands[place], bars[place], looks[place], _MARKERS[place % 7])
        for side, set_limits in enumerate((axes.set_xlim, axes.set_ylim)):
            ends = limits[:, side].min(), limits[:, side].max()
            set_limits(ends if limits[0, side, 0] < limits[0, side, 1] else ends[::-1])

    black: dict[str, Any] = {"color": style.BLACK}
    entries = [
        Line2D([], [], label=name, **black | look)
        for name, look in zip(folders, looks, strict=True)
    ]
    for legend in [*figure.legends, *filter(None, (axes.get_legend() for axes in figure.axes))]:
        for line in legend.get_lines():
            line.set_linestyle("None" if line.get_linestyle() == "None" else "-")
        if by_colour:  # it would name one folder's colour
            legend.remove()
    if by_colour:
        for axes in figure.axes:
            shared = [line for line in axes.lines if line.get_color() == style.GREY]
            entries += [line for line in shared if not str(line.get_label()).startswith("_")]
    entries = list({entry.get_label(): entry for entry in entries}.values())
    figure.legend(
        handles=entries,
        loc="outside upper center",
        ncols=min(len(entries), 3),
        title=_title(exhibit, folders.values()),
    )
    return figure


def _drawn(exhibit: Exhibit, folder: Folder) -> "Figure":
    optional = {name: f"data/{table}.parquet" for name, table in exhibit.optional.items()}
    for file in exhibit.inputs.values():
        if not folder.has(file):
            raise InputError(
                f"{folder.path / file} is absent or out of date. Build {exhibit.id} there first."
            )
    files = {**exhibit.inputs, **optional}
    try:
        made = exhibit.draw(
            **{n: store.load(folder.path / f) if folder.has(f) else None for n, f in files.items()}
        )
    except KeyError as lacking:
        raise InputError(
            f"The results in {folder.path} lack {lacking}, which {exhibit.id} now draws. "
            "Build it there again."
        ) from None
    assert isinstance(made, Drawn)
    return made.figure


def _title(exhibit: Exhibit, folders: Iterable[Folder]) -> str:
    """The runs' own, which names their country, if they agree on it."""
    captions = (folder.path / exhibit.caption_file for folder in folders)
    titles = {store.load(file)["title"] if file.exists() else exhibit.title for file in captions}
    return titles.pop() if len(titles) == 1 else exhibit.title_abroad or exhibit.title


def _look(place: int, by_colour: bool) -> dict[str, Any]:
    colour, dashes = style.PALETTE[place % 7], style.DASHES[place % 7]
    return {"color": colour, "linestyle": dashes} if by_colour else {"linestyle": dashes}


def _unshared(each: list[Any], numbers_of: Any) -> list[list[Any]]:
    """For each folder, those of its artists that not all the folders have alike."""
    keys = [[np.round(numbers_of(artist), 9).tobytes() for artist in own] for own in each]
    shared = set.intersection(*map(set, keys))
    return [
        [artist for artist, key in zip(own, own_keys, strict=True) if key not in shared]
        for own, own_keys in zip(each, keys, strict=True)
    ]


def _points(line: Any) -> Any:
    return np.asarray(line.get_xydata(), dtype=float)


def _outline(collection: Any) -> Any:
    parts = [np.asarray(collection.get_offsets()), *(p.vertices for p in collection.get_paths())]
    return np.concatenate(parts)


def _tops(container: Any) -> Any:
    """The middle of each bar's end. A container that holds no bars has none."""
    bars = getattr(container, "patches", [])
    along = (1, 0.5) if getattr(container, "orientation", "") == "horizontal" else (0.5, 1)
    return np.reshape(
        [np.add(b.get_xy(), np.multiply(along, [b.get_width(), b.get_height()])) for b in bars],
        (-1, 2),
    )


def _add(axes: Any, lines: list, bands: list, bars: list, look: dict, marker: str) -> None:
    from matplotlib.collections import PathCollection, PolyCollection

    for line in lines:
        if line.get_transform() is not line.axes.transData:  # a rule across the panel
            continue
        own = {"color": line.get_color(), "linewidth": line.get_linewidth()} | look
        own |= {"drawstyle": line.get_drawstyle(), "markersize": line.get_markersize()}
        if line.get_linestyle() == "None":
            own |= {"linestyle": "None", "marker": marker, "fillstyle": "none"}
        axes.plot(*_points(line).T, **own)
    dots = {"linestyle": "None", "marker": marker, "markersize": 4, "fillstyle": "none"}
    for band in bands:
        is_data = band.get_transform() is band.axes.transData
        colour = look.get("color") or [*band.get_facecolor(), style.GREY][0]
        if isinstance(band, PathCollection):
            axes.plot(*np.asarray(band.get_offsets()).T, color=colour, alpha=1, **dots)
        elif isinstance(band, PolyCollection) and is_data:
            for path in band.get_paths():
                axes.fill(*np.transpose(path.vertices), color=colour, alpha=0.12, linewidth=0)
    for container in bars:
        axes.plot(*_tops(container).T, color=style.BLACK, **dots)
