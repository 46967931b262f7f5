"""How far a run is, by the time that its jobs are expected to take."""

import json
import logging
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from agecurve.common.paths import ROOT
from agecurve.runner import logs

EXPECTED_SECONDS = ROOT / "workflow/seconds.json"  # `workflow.usage --save` measures them
_UNLISTED_SECONDS = 0.3


@dataclass
class Step:
    """A job that has started."""

    rule: str
    log: Path | None
    started: float = field(default_factory=time.monotonic)
    latest: str = ""
    messages_seen: int = 0

    @property
    def name(self) -> str:
        """Such as `yields/gibbs`."""
        return str(self.log).rpartition("logs/")[2].removesuffix(".log") if self.log else self.rule

    def news(self) -> Iterator[str]:
        """The notes and warnings that it has logged since the last call."""
        messages = logs.messages(self.log) if self.log else []
        for level, text in messages[self.messages_seen :]:
            self.latest = text
            if logs.NOTE <= level < logging.ERROR:
                yield f"{self.name}: {text}"
        self.messages_seen = len(messages)


class Progress:
    def __init__(self, jobs_by_rule: Mapping[str, int]) -> None:
        self._seconds: dict[str, float] = json.loads(EXPECTED_SECONDS.read_text("utf-8"))
        counts = {rule: count for rule, count in jobs_by_rule.items() if rule != "total"}
        self.jobs, self.finished = sum(counts.values()), 0
        self._total = sum(self.expected(rule) * count for rule, count in counts.items())
        self._done = 0.0
        self.running: dict[int, Step] = {}

    def expected(self, rule: str) -> float:
        return self._seconds.get(rule, _UNLISTED_SECONDS)

    def finish(self, step: Step) -> None:
        self.finished += 1
        self._done += self.expected(step.rule)

    @property
    def share(self) -> float:
        """From 0 to 1. A running job counts for its time so far, but never in full."""
        now, steps = time.monotonic(), self.running.values()
        begun = sum(min(now - step.started, 0.9 * self.expected(step.rule)) for step in steps)
        return min(1.0, (self._done + begun) / self._total)

    @property
    def current(self) -> str:
        """The step that has run longest, with the last thing that it said."""
        if not self.running:
            return ""
        step, *others = self.running.values()
        more = f" and {len(others)} more" if others else ""
        return f"{step.name}{more}" + (f": {step.latest}" if step.latest else "")
