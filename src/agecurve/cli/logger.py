"""The Snakemake logger of `agecurve run`: progress, then a summary or the cause of a failure."""

import logging
import os
import re
import shutil
import sys
import threading
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from agecurve.cli.progress import Progress, Step
from agecurve.runner import logs

_REFRESH_SECONDS = 0.25


class LogHandler(LogHandlerBase):
    """Snakemake's own words are held back, and shown only if they are all that there is to say."""

    writes_to_stream, writes_to_file, needs_rulegraph = True, False, False
    has_filter, has_formatter = True, False

    def __post_init__(self) -> None:
        self._progress: Progress | None = None
        self._held: list[logging.LogRecord] = []
        self._failed: list[Step] = []
        self._summary, self._is_interrupted = "", False
        self._ended = threading.Event()
        os.environ[logs.DISPLAY] = "1"

    def emit(self, record: logging.LogRecord) -> None:
        event, details = getattr(record, "event", None), vars(record)
        if event == LogEvent.RUN_INFO and not self.common_settings.dryrun:
            self._start(details["stats"])
        elif details.get("is_summary"):
            self._summary = record.getMessage()
        elif "on user request" in record.getMessage():
            self._is_interrupted = True
        elif self._progress is None:
            self._held += [record] * (event in (None, LogEvent.ERROR) or self._only_looks)
        elif event == LogEvent.JOB_INFO:
            self._progress.running[details["jobid"]] = _step(details)
        elif event == LogEvent.JOB_FINISHED:
            if step := self._end(details["job_id"]):
                self._progress.finish(step)
        elif event == LogEvent.JOB_ERROR:
            self._failed += filter(None, [self._end(details["jobid"])])
        elif record.levelno >= logging.ERROR and event != LogEvent.GROUP_ERROR:
            self._held.append(record)

    def close(self) -> None:
        with self.lock:  # type: ignore[union-attr]
            if not self._ended.is_set():
                self._ended.set()
                self._conclude()
        super().close()

    @property
    def _only_looks(self) -> bool:
        return bool(self.common_settings.dryrun)

    def _start(self, jobs_by_rule: dict[str, int]) -> None:
        from agecurve.cli.display import Display  # here: Snakemake imports every plugin at start

        self._progress, self._display = Progress(jobs_by_rule), Display()
        for record in self._held:
            if record.levelno >= logging.WARNING:
                self._display.note(record.getMessage())
        self._held.clear()
        threading.Thread(target=self._refresh, args=[self._progress], daemon=True).start()

    def _refresh(self, progress: Progress) -> None:
        while not self._ended.wait(_REFRESH_SECONDS):
            with self.lock:  # type: ignore[union-attr]
                if not self._ended.is_set():
                    for step in progress.running.values():
                        self._tell(step)
                    self._display.show(progress)

    def _end(self, job_id: int) -> Step | None:
        assert self._progress
        if step := self._progress.running.pop(job_id, None):
            self._tell(step)
        return step

    def _tell(self, step: Step) -> None:
        for text in step.news():
            self._display.note(text)

    def _conclude(self) -> None:
        if self._progress:
            self._display.stop()
        if self._is_interrupted:  # and that is why its jobs ended
            self._failed, self._held = [], []
        causes = {step.name: step.log and logs.cause(step.log) for step in self._failed}
        lines = [] if causes and all(causes.values()) else self._own_words()
        for step in self._failed[:3]:
            cause = causes[step.name] or _silent_cause(step)
            lines += [f"{step.name} failed: {cause}", f"Its log is {step.log}"]
        if others := [step.name for step in self._failed[3:]]:
            lines.append(f"These failed too: {', '.join(others)}.")
        if self._progress and not lines and not self._summary:
            lines.append("The run was stopped. Start it again to go on from here.")
        print(*lines, sep="\n", end="\n" * bool(lines), file=sys.stderr, flush=True)
        print(self._summary, end="\n" * bool(self._summary), flush=True)

    def _own_words(self) -> list[str]:
        idle = [r for r in self._held if r.getMessage().startswith("Nothing to be done")]
        errors = [r for r in self._held if r.levelno >= logging.ERROR]
        words = [self.format(record) for record in errors or idle or self._held]
        if unknown := re.search(r"No rule to produce (.+?) \(if you use", "".join(words)):
            return [
                f"agecurve: There is no target {unknown[1]}. --help lists the targets, and "
                "docs/reference/exhibits.md the figures and tables."
            ]
        return words


def _silent_cause(step: Step) -> str:
    """Why a job may have ended without a word in its log."""
    if step.log and step.log.parent.is_dir() and shutil.disk_usage(step.log.parent).free < 2**24:
        return logs.DISK_FULL
    return "Its process was killed or crashed. Most often it ran out of memory."


def _step(details: dict[str, Any]) -> Step:
    return Step(details["rule_name"], Path(details["log"][0]) if details["log"] else None)
