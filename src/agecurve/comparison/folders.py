"""What a results folder holds, for a comparison."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from agecurve import store
from agecurve.audit.reproduce import ABSOLUTE, RELATIVE, is_compared
from agecurve.config.settings import PLACES
from agecurve.errors import InputError
from agecurve.runner.records import LAST_RUN, Records

NOISE = 3  # Monte Carlo standard errors, within which a number has not moved


@dataclass(frozen=True)
class Folder:
    path: Path
    settings: dict[str, Any]  # of its last run, by dotted key
    out_of_date: list[str]  # the files in it that do not follow those settings
    numbers: dict[str, float]  # as `target/id`, bar those that are out of date

    @classmethod
    def read(cls, path: Path) -> Self:
        last = _last_run(path)
        stale, settings = last.get("out_of_date", []), dict(_dotted(last["settings"]))
        makers = Records(str(path)).makers
        for table in last["settings"].get("inputs", {}):  # a name may stand for other contents
            if record := makers.get(f"data/{table}.parquet"):
                hashes = (sha[:8] for sha in record.recipe.settings.get("files", {}).values())
                settings[f"inputs.{table} (SHA-256)"] = " ".join(hashes)
        numbers = {
            f"{file.parent.name}/{id}": number
            for file in sorted(path.glob("*/values.json"))
            if str(file.relative_to(path)) not in stale
            for id, number in store.load(file).items()
        }
        return cls(path, {k: v for k, v in settings.items() if k not in PLACES}, stale, numbers)

    def has(self, file: str) -> bool:
        """Whether the file is there, and follows the folder's settings."""
        return file not in self.out_of_date and (self.path / file).exists()


def other_settings(folders: Sequence[Folder]) -> pd.DataFrame:
    """The settings on which they disagree, with a column for each folder."""
    keys = dict.fromkeys(key for folder in folders for key in folder.settings)
    rows = {key: [_shown(folder.settings.get(key)) for folder in folders] for key in keys}
    differing = {key: row for key, row in rows.items() if len(set(row)) > 1}
    names = [str(folder.path) for folder in folders]
    return pd.DataFrame(differing.values(), pd.Index(differing, name="setting"), names)


def moved_numbers(folders: Sequence[Folder]) -> pd.DataFrame:
    """The numbers that all the folders have, with those that moved most first.

    `change` is the range of a number over the folders, in percent of its largest size, or of the
    mean size of its kind (the ids with its first word) if that is larger. Else the list would be
    led by whatever lies near zero. A range within rounding or Monte Carlo error counts as none.
    Diagnostics and the trials behind the scorecard's causes are left out.
    """
    table = pd.DataFrame({str(folder.path): folder.numbers for folder in folders}, dtype=float)
    ids = [id for id in table.dropna().index if is_compared(id.split("/")[1]) and "__" not in id]
    values, errors = table.loc[ids], table.reindex([f"{id}_mcse" for id in ids]).fillna(0.0)
    width, size = values.max(axis=1) - values.min(axis=1), values.abs().max(axis=1)
    noise = NOISE * np.sqrt(2) * errors.max(axis=1).to_numpy()
    scale = np.maximum(size, size.groupby(lambda id: id.split("_")[0]).transform("mean"))
    change = (100 * width / scale).where(width > ABSOLUTE + RELATIVE * size + noise, 0.0)
    ranked = values.assign(change=change).sort_values("change", ascending=False, kind="stable")
    return ranked.rename_axis("id")


def _last_run(path: Path) -> dict[str, Any]:
    if (path / LAST_RUN).is_file():
        return store.load(path / LAST_RUN)
    if (path / "logs/settings.json").is_file():  # earlier releases kept one of these two
        return {"settings": json.loads((path / "logs/settings.json").read_text("utf-8"))}
    if (path / "provenance.json").is_file():
        return {"settings": store.load(path / "provenance.json")["config"]}
    cause = "holds no run of agecurve" if path.is_dir() else "is no folder"
    raise InputError(f"{path} {cause}. Name the `results` folders of two or more runs.")


def _dotted(settings: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _shown(value: Any) -> str:
    return "-" if value in (None, []) else json.dumps(value, ensure_ascii=False).replace('"', "")
