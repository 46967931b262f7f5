"""What a job writes to its log, and how the run's display reads it back."""

import logging
import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

NOTE = 25  # the level of a result that the user should see. Plain progress is INFO.
DISPLAY = "AGECURVE_DISPLAY"  # set while the run shows its jobs' logs, so that they keep quiet
FAILED = "FAILED: "
DISK_FULL = "The disk is full. Free some space, or set another `results`, and start the run again."
_LINE = re.compile(r"^\d{4}-\d\d-\d\d [\d:,]+ (?:level (\d+): )?(.*)\n", re.MULTILINE)


class Message(NamedTuple):
    level: int
    text: str


class _Format(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        level = "" if record.levelno == logging.INFO else f"level {record.levelno}: "
        return f"{self.formatTime(record)} {level}{record.message}"


def redirect_output(job_name: str, path: Path, keeps_terminal: bool = False) -> None:
    """Send all that this process prints to the log, and what the library logs to both."""
    file = path.open("w", encoding="utf-8")
    handlers: list[logging.Handler] = [logging.StreamHandler(file)]
    handlers[0].setFormatter(_Format())
    if DISPLAY not in os.environ:
        handlers.append(logging.StreamHandler(os.fdopen(os.dup(sys.stderr.fileno()), "w")))
        handlers[1].setFormatter(logging.Formatter("[%(j)s] %(message)s", defaults={"j": job_name}))
    for stream in () if keeps_terminal else (sys.stdout, sys.stderr):
        os.dup2(file.fileno(), stream.fileno())
    log = logging.getLogger("agecurve")
    log.handlers, log.propagate = handlers, False
    log.setLevel(logging.INFO)


def messages(path: Path) -> list[Message]:
    """The first line of each message so far."""
    return [Message(int(level or logging.INFO), text) for level, text in _LINE.findall(_read(path))]


def warnings(path: Path) -> list[str]:
    return list(dict.fromkeys(text for level, text in messages(path) if level == logging.WARNING))


def cause(path: Path) -> str | None:
    """Why the job failed, in its own words."""
    _, found, words = _read(path).rpartition(FAILED)
    return words.strip() if found else None


def _read(path: Path) -> str:
    try:
        return path.read_text("utf-8", errors="replace")
    except OSError:
        return ""
