"""The outline of a run: which tables its settings provide, and so which exhibits it builds."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from agecurve.config.settings import Settings
from agecurve.data.catalog import module_of, table, tables
from agecurve.data.sources import pinned
from agecurve.errors import InputError
from agecurve.exhibits.catalog import exhibits
from agecurve.exhibits.declare import Exhibit
from agecurve.runner.code import code
from agecurve.targets.catalog import TARGETS


@dataclass(frozen=True)
class Outline:
    settings: Settings

    def path(self, name: str) -> str:
        return f"{self.settings.results}/{name}"

    # Tidy tables

    def has(self, name: str) -> bool:
        """Whether the user's file or the edition provides this table."""
        return name in self.settings.inputs or table(name).provider(self.settings.data) is not None

    def file_if_any(self, name: str) -> str | list[str]:
        """The table as a rule's input, which is empty if the run lacks it."""
        return self.path(f"data/{name}.parquet") if self.has(name) else []

    def stands_in(self, name: str) -> bool:
        """Whether stored estimates take the place of this table."""
        return not self.has(name) and table(name).stored_estimates

    def lacks(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if not self.has(name) and not self.stands_in(name)]

    def own_files(self, name: str) -> list[str]:
        """The user's files for a table, with folders listed."""
        return list(map(str, self.settings.inputs[name].files))

    def lacking(self) -> list[str]:
        """The absent tables, and `archive:<table>` for each of the packaged edition."""
        packaged = self.settings.data == "packaged"
        return self.lacks(tables()) + [
            f"archive:{name}" for name in tables() if packaged and name not in self.settings.inputs
        ]

    def table_code(self, name: str) -> list[str]:
        if name in self.settings.inputs:
            return code("own_table.py", module_of(name))
        return code("table.py", self.table_provider(name)["module"])

    def table_provider(self, name: str) -> dict[str, Any]:
        """All that decides the table's content. A change of edition alone is not among it."""
        declared = table(name)
        provider = declared.provider(self.settings.data)
        if provider is None:
            raise InputError(f"The table {name} {self.remedy([name])}.")
        edition = "archive" if provider is declared.archive else "packaged"
        return {
            "module": provider.build.__module__,
            "edition": edition,
            "pins": [pinned()[source].sha256 for source in provider.sources],
        }

    def remedy(self, names: list[str]) -> str:
        own = (
            f"your own {', '.join(names[:-1])}{' and ' * (len(names) > 1)}{names[-1]} under inputs"
        )
        if all(table(name).archive for name in names):
            return f"needs data=archive, or {own}"
        return f"needs {own}: no edition has {'them' if len(names) > 1 else 'it'}"

    # Exhibits

    @cached_property
    def exhibits(self) -> dict[str, Exhibit]:
        """By id, as these settings make them."""
        return {id: TARGETS[e.target].adapt(e, self.settings) for id, e in exhibits().items()}

    def why_left_out(self, exhibit: Exhibit) -> str:
        """Why this run cannot build the exhibit; empty if it can."""
        if reason := TARGETS[exhibit.target].rules_out(exhibit, self.settings):
            return reason
        return self.remedy(lacking) if (lacking := self.wanting(exhibit)) else ""

    def wanting(self, exhibit: Exhibit) -> list[str]:
        """The tables that are absent, or too short, for this exhibit."""
        short = exhibit.beyond_packaged if self.settings.data == "packaged" else ()
        return self.lacks(exhibit.data) + [n for n in short if n not in self.settings.inputs]

    def built(self, target: str) -> list[Exhibit]:
        return [
            e for e in self.exhibits.values() if e.target == target and not self.why_left_out(e)
        ]

    def left_out(self, target: str) -> dict[str, str]:
        """The exhibits that this run cannot build, each with its reason."""
        return {
            exhibit.id: reason
            for exhibit in self.exhibits.values()
            if exhibit.target == target and (reason := self.why_left_out(exhibit))
        }

    def target_files(self, target: str) -> list[str]:
        files = [file for e in self.built(target) for file in (*e.files, e.caption_file)]
        own = ["values.json", *TARGETS[target].files(self.settings)]
        return [self.path(file) for file in [*files, *(f"{target}/{name}" for name in own)]]

    def exhibit_inputs(self, id: str) -> dict[str, Any]:
        if not (exhibit := self.exhibits.get(id)):
            raise InputError(f"There is no exhibit {id}. docs/reference/exhibits.md lists them.")
        if reason := self.why_left_out(exhibit):
            raise InputError(f"{id} {reason}.")
        optional = {
            argument: f"data/{name}.parquet"
            for argument, name in exhibit.optional.items()
            if self.has(name)
        }
        files = {f"stored_{k}": self.path(v) for k, v in {**exhibit.inputs, **optional}.items()}
        return {**files, "code": code("exhibit.py", exhibit.draw.__module__)}

    def exhibit_remark(self, id: str) -> str:
        """The sentence with which a caption says that it rests on a stand-in."""
        exhibit = self.exhibits[id]
        stored = [name.replace("_", " ") for name in exhibit.data if self.stands_in(name)]
        if not stored:
            return ""
        return f"Estimates stored from the archive edition stand in for: {', '.join(stored)}."
