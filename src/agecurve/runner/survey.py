"""Hold the records of a results folder against the rules and settings of this run."""

import contextlib
import json
import os
import time
from pathlib import Path
from typing import Any

from agecurve.runner.records import Recipe, Record, Records

NOT_MADE = "not_made_with_these_settings"
LONG_AGO, _CLOCKS_DIFFER = 10**9, 60 * 10**9  # nanoseconds


class Survey:
    """Why each recorded job is out of date. An empty reason means that it is not."""

    def __init__(self, workflow: Any, records: Records) -> None:
        self._workflow, self._records = workflow, records
        self._own: dict[str, str] = {}  # these go by the job's first output
        self._stale: dict[str, bool] = {}
        self._inputs: dict[str, list[str]] = {}
        self._dates: dict[str, int] = {}
        self._makers = dict(records.makers)
        self._add_the_unrecorded()
        self.jobs = {first(record): record for record in self._makers.values()}
        for name, record in self.jobs.items():
            self._own[name] = self._reason(record)

    def reason(self, record: Record) -> str:
        """What has changed for this job itself."""
        return self._own[first(record)]

    def sources(self, record: Record) -> list[Record]:
        names = map(self._records.name, self._inputs.get(first(record), ()))
        return [self._makers[name] for name in names if name in self._makers]

    def is_stale(self, record: Record) -> bool:
        """Whether anything has changed for this job, or for one on which it rests."""
        if (name := first(record)) not in self._stale:
            self._stale[name] = bool(self.reason(record))
            self._stale[name] |= any(map(self.is_stale, self.sources(record)))
        return self._stale[name]

    def is_left_over(self, record: Record) -> bool:
        """Whether these settings cannot make it again, or something on which it rests."""
        stale = filter(self.is_stale, self.sources(record))
        return self.reason(record) == NOT_MADE or any(map(self.is_left_over, stale))

    def files(self, record: Record) -> list[Path]:
        paths = (Path(self._records.path(name)) for name in record.outputs)
        return [path for path in paths if path.exists()]

    def mend_dates(self) -> None:
        """A copy or an unzipped folder may have any dates, and Snakemake goes by them.

        It remakes a sound output that is older than its inputs, and fails on one from the future.
        """
        for file in (file for record in self.jobs.values() for file in self.files(record)):
            if date_of(file) > time.time_ns() + _CLOCKS_DIFFER:
                set_date(file, LONG_AGO)
        for record in self.jobs.values():
            if not self.is_stale(record):
                self._date(record)

    def _date(self, record: Record) -> int:
        """The date of the job's newest input, which its outputs now have at least."""
        if (name := first(record)) not in self._dates:
            dates = [self._date(source) for source in self.sources(record)]
            dates += [date_of(Path(file)) for file in self._inputs[name]]
            self._dates[name] = newest = max(dates, default=0)
            for file in self.files(record):
                if date_of(file) < newest:
                    set_date(file, newest)
        return self._dates[name]

    def _add_the_unrecorded(self) -> None:
        """An output of an earlier release, or of a killed job, gets a record that nothing fits."""
        records = self._records
        for name in map(records.name, _near_the_top(records.results)):
            if name not in self._makers and (job := self._job_for(name)):
                rule, wildcards = job
                names = map(records.name, rule.expand_output(wildcards)[0])
                outputs = dict.fromkeys(name for name in names if name not in self._makers)
                record = Record(rule.name, wildcards, Recipe({}, "", []), outputs, "", [])
                self._makers |= dict.fromkeys(outputs, record)

    def _job_for(self, name: str, likely: str = "") -> tuple[Any, dict[str, str]] | None:
        """The rule that now makes this file, and its wildcards."""
        for rule in sorted(self._workflow.rules, key=lambda rule: rule.name != likely):
            for output in rule.output:
                if match := output.match(self._records.path(name)):
                    return rule, match.groupdict()
        return None

    def _reason(self, record: Record) -> str:
        records = self._records
        if not (job := self._job_for(first(record), record.rule)):
            return NOT_MADE
        rule, wildcards = job
        try:
            input, *_ = rule.expand_input(wildcards)
            output, _ = rule.expand_output(wildcards)
            params, _ = rule.expand_params(wildcards, input, output, None)
            now = records.recipe(rule, input, params)
        except Exception:  # the rule's functions refuse these settings
            return NOT_MADE
        self._inputs[first(record)] = list(map(str, input))
        hashes = {name: records.hashes.of(records.path(name)) for name in map(records.name, output)}
        is_whole = all(hash in (None, record.outputs.get(name)) for name, hash in hashes.items())
        return _change(record.recipe, now) or ("" if is_whole else "output_changed")


def first(record: Record) -> str:
    return next(iter(record.outputs))


def _near_the_top(results: str) -> list[str]:
    """What the folder holds, three levels down, bar logs and the results of other runs."""
    tops = [
        top
        for top in Path(results).glob("[!.]*")
        if top.name != "logs" and not os.path.lexists(top / ".lock")
    ]
    below = [path for top in tops for depth in ("*", "*/*") for path in top.glob(depth)]
    return [str(path) for path in (*tops, *below)]


def _change(then: Recipe, now: Recipe) -> str:
    if json.dumps(then.settings) != json.dumps(now.settings):  # the order of entries counts too
        return "settings_changed"
    if then.code != now.code:
        return "code_changed"
    return "" if [h for _, h in then.inputs] == [h for _, h in now.inputs] else "input_changed"


def _dated(file: Path) -> Path:
    """Snakemake takes a folder's date from a file in it."""
    return stamp if file.is_dir() and (stamp := file / ".snakemake_timestamp").exists() else file


def date_of(file: Path) -> int:
    with contextlib.suppress(OSError):
        return _dated(file).stat().st_mtime_ns
    return 0


def set_date(file: Path, nanoseconds: int) -> None:
    with contextlib.suppress(OSError):
        os.utime(_dated(file), ns=(nanoseconds, nanoseconds))
