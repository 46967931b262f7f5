"""The record of what made each output: its settings, and hashes of its code and inputs.

Snakemake goes by dates, and keeps its own records by path, outside the results folder. Ours stand
in the folder's `.made/`, one JSON file a job, so they hold wherever the folder is moved or copied.
"""

import contextlib
import json
import os
import time
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from agecurve import store
from agecurve.errors import InputError
from agecurve.runner import logs
from agecurve.runner.code import module_file, with_imports
from agecurve.runner.hashes import Hashes, digest
from agecurve.runner.named import Named

FOLDER = ".made"
LAST_RUN = "logs/run.json"  # its settings, and the files that do not follow them
PLACES = "places"  # the one param that is not recorded: folders, which cannot change a result
ALL_SETTINGS = "all settings"  # which a script gets by importing this module:
_READS_ALL_SETTINGS = str(module_file("agecurve.workflow.job"))
_STARTED = time.time()


class Recipe(NamedTuple):
    """All that decides a job's outputs."""

    settings: dict[str, Any]  # its params, as JSON
    code: str  # one hash of all
    inputs: list[list[Any]]  # each file's name and hash


class Record(NamedTuple):
    rule: str
    wildcards: dict[str, str]
    recipe: Recipe
    outputs: dict[str, str | None]  # their hashes, by their names in the folder
    job: str  # as its log is named, such as `yields/gibbs`
    warnings: list[str]


class Records:
    def __init__(self, results: str, config: Mapping[str, Any] | None = None) -> None:
        self.results, self.config = results, config
        self._folder = Path(results, FOLDER)
        self.hashes = Hashes(self._folder / "hashes")
        self._code: dict[str, str | None] = {}

    def name(self, file: str) -> str:
        return str(file).removeprefix(f"{self.results}/")

    def path(self, name: str) -> str:
        return f"{self.results}/{name}"

    @cached_property
    def makers(self) -> dict[str, Record]:
        """The record of each output. One that cannot be read is as none, so its job runs again."""
        found = []
        for file in self._folder.rglob("[!.]*.json"):
            with contextlib.suppress(OSError, ValueError, TypeError, KeyError, InputError):
                fields = store.load(file)
                found.append(Record(**fields | {"recipe": Recipe(**fields["recipe"])}))
        return {name: record for record in found for name in record.outputs}

    def reread(self) -> None:
        vars(self).pop("makers", None)

    def behind(self, files: Iterable[str]) -> list[Record]:
        """The records of these files and of all that they rest on, earlier jobs first."""
        found: dict[int, Record] = {}

        def visit(name: str) -> None:
            if (record := self.makers.get(name)) and id(record) not in found:
                for source, _ in record.recipe.inputs:
                    visit(source)
                found[id(record)] = record

        for file in files:
            visit(self.name(file))
        return list(found.values())

    def recipe(self, rule: Any, input: Any, params: Any) -> Recipe:
        """As things stand now. A file that is gone, such as a chunk, counts as it was made."""
        values, code = self._settings_and_code(rule, input, params)
        for file in code:
            if file not in self._code:
                self._code[file] = self.hashes.of(file)
        sources = [
            sorted(str(self._code[file]) for file in code),
            rule.shellcmd or rule.run_func_src,
        ]
        own = {*_listed(input.get("code")), *_listed(input.get("out_of_date"))}
        inputs = [[self.name(file), self._hash(file)] for file in input if file not in own]
        return Recipe(values, digest(sources), inputs)

    def write(self, rule: Any, job: Any, recipe: Recipe) -> None:
        """`recipe` is from before the job ran. What was edited since the run began is in doubt."""
        _, code = self._settings_and_code(rule, job.input, job.params)
        if any(not Path(file).exists() or Path(file).stat().st_ctime > _STARTED for file in code):
            recipe = recipe._replace(code="edited during the run")
        outputs = {self.name(file): self.hashes.of(str(file)) for file in job.output}
        if outputs and all(file.startswith(self.path("")) for file in job.output):
            log = next(iter(job.log), "")
            name = self.name(log).removeprefix("logs/").removesuffix(".log") or rule.name
            warned = logs.warnings(Path(log))
            record = Record(rule.name, dict(job.wildcards.items()), recipe, outputs, name, warned)
            fields = record._asdict() | {"recipe": recipe._asdict()}
            for earlier in filter(None, map(self.makers.get, outputs)):
                self._file_of(earlier).unlink(missing_ok=True)  # its first output may be another
            store.save(fields, self._file_of(record))

    def _file_of(self, record: Record) -> Path:
        return self._folder / f"{next(iter(record.outputs))}.json"

    def _hash(self, file: str) -> str | None:
        if found := self.hashes.of(str(file)):
            return found
        maker = self.makers.get(name := self.name(file))
        return maker.outputs[name] if maker else None

    def _settings_and_code(
        self, rule: Any, input: Any, params: Any
    ) -> tuple[dict[str, Any], list[str]]:
        files = _listed(input.get("code"))
        if isinstance(rule.script, str) and "{" not in rule.script:
            files.append(os.path.join(rule.basedir.get_path_or_uri(False), rule.script))  # noqa: PTH118

        def plain(value: Any) -> Any:
            if isinstance(value, BaseModel):  # the job may call its methods
                files.extend(filter(None, [module_file(type(value).__module__)]))
            value = vars(value) if isinstance(value, Named) else value
            if isinstance(value, Mapping):
                return {str(key): plain(inner) for key, inner in value.items()}
            return to_jsonable_python(value, fallback=repr, inf_nan_mode="strings")

        named = dict(params.items())
        unnamed = dict(enumerate(params[: len(params) - len(named)]))
        values = plain({key: value for key, value in (unnamed | named).items() if key != PLACES})
        code = with_imports(files)
        if _READS_ALL_SETTINGS in code:
            values[ALL_SETTINGS] = self.config
        return json.loads(json.dumps(values)), code


def _listed(files: Any) -> list[Any]:
    return [files] if isinstance(files, str) else list(files or ())
