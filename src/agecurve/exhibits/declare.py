"""Declare an exhibit once. Its rule, caption, place in the report and row in the docs follow."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUFFIXES = {"figure": ("pdf", "png", "csv"), "table": ("csv", "tex", "md")}


@dataclass(frozen=True)
class Drawn:
    """A figure, the numbers in it (no index is written), and a sentence computed from them."""

    figure: "Figure"
    numbers: pd.DataFrame
    note: str = ""


@dataclass(frozen=True)
class Tabled:
    """A table's numbers (no index is written), and a sentence computed from them.

    The CSV holds `numbers` in full. LaTeX and Markdown show `shown` if given, else `numbers`,
    with floats rounded to `decimals`: one count for all columns, or one for each named column.
    Write symbols in Unicode (α₁, σ², ×10⁴); they are translated for LaTeX.
    """

    numbers: pd.DataFrame
    shown: pd.DataFrame | None = None
    decimals: int | Mapping[str, int] = 3
    note: str = ""


@dataclass(frozen=True)
class Exhibit:
    """`id` is `yields/figure_07` for a paper's exhibit, `yields/table_kappa` for an extra one."""

    id: str
    title: str
    caption: str
    draw: Callable[..., Drawn | Tabled]
    inputs: Mapping[str, str]
    data: tuple[str, ...] = ()
    optional: Mapping[str, str] = field(default_factory=dict)
    target: str = ""
    beyond_packaged: tuple[str, ...] = ()
    if_present: tuple[str, ...] = ()
    title_abroad: str = ""
    leads: bool = False
    country: str = ""  # the name that stands over a figure, which its target supplies

    @property
    def folder(self) -> str:
        return self.id.split("/")[0]

    @property
    def name(self) -> str:
        return self.id.split("/")[1]

    @property
    def kind(self) -> str:
        return self.name.split("_")[0]

    @property
    def number(self) -> int | None:
        """Its number in the paper, or None for an extra exhibit."""
        ending = self.name.split("_", 1)[1]
        return int(ending) if ending.isdigit() else None

    @property
    def label(self) -> str:
        return f"{self.kind.title()} {self.number}" if self.number else f"Extra {self.kind}"

    @property
    def files(self) -> list[str]:
        return [f"{self.id}.{suffix}" for suffix in SUFFIXES[self.kind]]

    @property
    def caption_file(self) -> str:
        return f"{self.folder}/captions/{self.name}.json"


def exhibit(
    id: str,
    *,
    title: str,
    caption: str,
    inputs: Mapping[str, str],
    data: tuple[str, ...] = (),
    optional: Mapping[str, str] | None = None,
    target: str | None = None,
    beyond_packaged: tuple[str, ...] = (),
    if_present: tuple[str, ...] = (),
    title_abroad: str = "",
    leads: bool = False,
) -> Callable[[Callable[..., Drawn | Tabled]], Exhibit]:
    """Decorate the function that draws a figure or lays out a table.

    inputs:   its arguments, each a stored result's path under the results folder.
    data:     the tidy tables on which it rests. An edition that lacks one leaves it out.
    optional: further arguments, each a tidy table by name, or None where the edition lacks it.
    target:   the target that builds it, if that is not its folder.
    beyond_packaged: those of its tables whose packaged edition is too short for it.
    if_present: further tables on which its inputs rest where the edition has them.
    title_abroad: its title for another yields.country, if `title` names the US.
    leads:    whether it comes before its folder's other extras, which go by name.
    """
    if not re.fullmatch(r"[a-z]+/(figure|table)_[a-z0-9_]+", id):
        raise ValueError(f"{id} should read <folder>/figure_<name> or <folder>/table_<name>")
    target = target or id.split("/")[0]
    return lambda draw: Exhibit(
        id,
        title,
        caption,
        draw,
        inputs,
        data,
        optional or {},
        target,
        beyond_packaged,
        if_present,
        title_abroad,
        leads,
    )
