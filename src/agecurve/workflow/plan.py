"""What the settings make of the workflow: which tables there are, and so which exhibits."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from agecurve.common.countries import USA, country_name
from agecurve.config.settings import Settings
from agecurve.data.catalog import US_TABLES, table, tables
from agecurve.data.sources import pinned
from agecurve.errors import InputError
from agecurve.exhibits.catalog import exhibits
from agecurve.exhibits.declare import Exhibit
from agecurve.exhibits.pensions.drawing import EVERYTHING as PENSION_TABLES
from agecurve.workflow.imports import code

OF_THE_COUNTRY = ("yields", "forecasts")  # the targets that follow yields.country


@dataclass(frozen=True)
class Plan:
    settings: Settings

    def path(self, name: str) -> str:
        return f"{self.settings.results}/{name}"

    def changed(self) -> list[str]:
        """The settings that leave the papers' set-up, and the tables that the user replaced."""
        neutral = {"data", "mirror", "cache", "results", "seed", "inputs"}
        ours, defaults = (s.model_dump(exclude=neutral) for s in (self.settings, Settings()))
        if self.settings.yields_timing == Settings().yields_timing:  # named, or left to the default
            ours["yields"]["timing"] = None
        return [*differences(ours, defaults), *(f"inputs.{name}" for name in self.settings.inputs)]

    # Tidy tables

    def has(self, name: str) -> bool:
        """Whether the user's file or the edition provides this table."""
        return name in self.settings.inputs or table(name).provider(self.settings.data) is not None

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

    def table_inputs(self, name: str) -> dict[str, Any]:
        if name in self.settings.inputs:
            archive = table(name).archive
            unfilled = "agecurve.data.tables.abroad.any_country"
            module = archive.build.__module__ if archive else unfilled
            return {"files": self.own_files(name), "code": code("own_table.py", module)}
        return {"code": code("table.py", self.table_provider(name)["module"])}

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
        return f"needs {own}: no edition has it for {country_name(self.settings.yields.country)}"

    # Exhibits

    @cached_property
    def exhibits(self) -> dict[str, Exhibit]:
        """By id, with the titles and tables of yields.country and of schemes.basis."""
        return {id: self._on_its_basis(self._for_the_country(e)) for id, e in exhibits().items()}

    def _on_its_basis(self, exhibit: Exhibit) -> Exhibit:
        on_papers = exhibit.target == "schemes" and self.settings.schemes.basis == "paper"
        return replace(exhibit, data=PENSION_TABLES) if on_papers else exhibit

    def _is_abroad(self, exhibit: Exhibit) -> bool:
        return exhibit.target in OF_THE_COUNTRY and self.settings.yields.country != USA

    def _for_the_country(self, exhibit: Exhibit) -> Exhibit:
        if not self._is_abroad(exhibit):
            return exhibit
        local = {name: self.settings.country_table(role) for role, name in US_TABLES.items()}
        name = country_name(self.settings.yields.country)
        return replace(
            exhibit,
            title=f"{name}: {exhibit.title_abroad or exhibit.title}",
            data=tuple(local.get(name, name) for name in exhibit.data),
            if_present=tuple(local.get(name, name) for name in exhibit.if_present),
        )

    def why_left_out(self, exhibit: Exhibit) -> str:
        """Why this run cannot build the exhibit; empty if it can."""
        if self._is_abroad(exhibit) and (us := [n for n in exhibit.data if n.startswith("us_")]):
            return f"needs {' and '.join(us)}, which is for the United States only"
        is_backtest = "today/backtest.nc" in exhibit.inputs.values()
        if is_backtest and (reason := self.settings.today.why_no_backtest(self.settings.pensions)):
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
        return [self.path(file) for file in [*files, f"{target}/values.json"]]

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
        if self._is_abroad(exhibit) and "world_ages" in exhibit.data:
            return "Ages in five-year groups are graduated, so single cohorts are unreliable."
        stored = [name.replace("_", " ") for name in exhibit.data if self.stands_in(name)]
        if not stored:
            return ""
        return f"Estimates stored from the archive edition stand in for: {', '.join(stored)}."


def differences(ours: dict[str, Any], defaults: dict[str, Any]) -> Iterator[str]:
    """The dotted keys whose values differ."""
    for key in {**defaults, **ours}:
        value, default = ours.get(key), defaults.get(key)
        if isinstance(value, dict) and isinstance(default, dict):
            yield from (f"{key}.{inner}" for inner in differences(value, default))
        elif value != default:
            yield str(key)
