"""The last lines of a run: what was built, the verdicts, and where to look."""

import json
import os
import shlex
import sys
from collections import Counter
from pathlib import Path

from agecurve.cli.run import COMMAND, settings_among
from agecurve.runner.session import Outcome
from agecurve.targets.catalog import TARGETS
from agecurve.targets.outline import Outline

_MOST_WARNINGS, _MOST_FILES = 5, 4


def summary(outline: Outline, outcome: Outcome) -> str:
    built, settings = set(outcome.built), outline.settings
    own = f", with your own {', '.join(settings.inputs)}" if settings.inputs else ""
    lines = [f"Built {len(built)} files on the {settings.data} edition of the data{own}."]
    if changed := [key for key in settings.changed() if not key.startswith("inputs.")]:
        lines.append(f"  changed: {', '.join(changed)}")
    left_out: dict[str, str] = {}
    for target in TARGETS:
        if new := [e for e in outline.built(target) if outline.path(e.caption_file) in built]:
            kinds = sorted(Counter(exhibit.kind for exhibit in new).items())
            counted = ", ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in kinds)
            folders = ", ".join(sorted({os.path.dirname(outline.path(e.id)) for e in new}))  # noqa: PTH120
            lines.append(f"  {target}: {counted} in {folders}")
            left_out |= outline.left_out(target) if new == outline.built(target) else {}
    if products := [file for file in sorted(built) if _is_product(outline, file)]:
        lines.append(f"  files: {', '.join(products)}")
    counts, report = outline.path("audit/counts.json"), outline.path("report.html")
    if left_out and report in built:
        lines.append(
            f"  left out: {len(left_out)} of the exhibits; the report says what each needs"
        )
        left_out = {}
    for why in dict.fromkeys(left_out.values()):
        first, *more = (id for id, reason in left_out.items() if reason == why)
        others = f"; so too {', '.join(more)}" if more else ""
        lines.append(f"  left out: {first} {why}{others}")
    lines += _warnings(outcome)
    if built & {counts, report}:
        lines.append(f"Verdicts: {_verdicts(Path(counts))}.")
    first = report if report in built else settings.results
    lines.append(f"Look in {first}. Logs are in {outline.path('logs')}.")
    return "\n".join([*lines, *_out_of_date(outline, outcome)])


def say_when_idle(outline: Outline, outcome: Outcome) -> None:
    for line in [*_warnings(outcome), *_out_of_date(outline, outcome)]:
        print(line, flush=True)


def _warnings(outcome: Outcome) -> list[str]:
    lines = [f"Warning: {text}" for text in outcome.warnings[:_MOST_WARNINGS]]
    if more := len(outcome.warnings[_MOST_WARNINGS:]):
        lines.append(f"{more} more warnings stand in the logs, and at the top of the report.")
    return lines


def _out_of_date(outline: Outline, outcome: Outcome) -> list[str]:
    """What in the folder does not follow these settings, code and inputs, and how to renew it."""
    lines = []
    if left_over := [file for file in outcome.left_over if _is_for_people(outline, file)]:
        lines.append(
            f"Left from other settings, and not made by these: {_some(left_over)}. "
            "Delete them, or give each variant its own `results`."
        )
    if outcome.stale:
        shown = [file for file in outcome.stale if _is_for_people(outline, file)] or outcome.stale
        shown.sort(key=lambda file: (file.count("/"), not file.endswith("values.json")))
        command = os.environ.get(COMMAND, "snakemake {} " + shlex.join(settings_among(sys.argv)))
        wanted = dict.fromkeys(_target_with(outline, file) for file in outcome.last_stale)
        lines.append(f"Now out of date: {_some(shown)}. This renews them:")
        lines.append(f"  {command.replace('{}', shlex.join(wanted), 1)}".rstrip())
    return lines


def _target_with(outline: Outline, file: str) -> str:
    """The target that builds the file, or else the file."""
    if file == outline.path("report.html"):
        return "all"
    return next((name for name in TARGETS if file in outline.target_files(name)), file)


def _some(files: list[str]) -> str:
    more = f" and {len(files) - _MOST_FILES} more files" * (len(files) > _MOST_FILES)
    return ", ".join(files[:_MOST_FILES]) + more


def _is_for_people(outline: Outline, file: str) -> bool:
    """What jobs only hand one another stands deeper down, or under data/ or audit/."""
    *folders, _ = Path(file).relative_to(outline.settings.results).parts
    is_on_top = len(folders) < 2 and folders not in (["data"], ["audit"])
    return is_on_top or file.endswith(".csv")


def _is_product(outline: Outline, file: str) -> bool:
    """Beside the exhibits, these are what people come for."""
    *folders, name = Path(os.path.relpath(file, outline.settings.results)).parts
    is_exhibit = name.startswith(("figure_", "table_"))
    is_ours = bool(folders) and folders[0] in TARGETS and not is_exhibit
    return is_ours and (
        name in ("scenarios.nc", "scenarios_csv") or name.endswith((".csv", ".xlsx"))
    )


def _verdicts(file: Path) -> str:
    counts = json.loads(file.read_text("utf-8"))["counts"]
    return ", ".join(f"{count:,} {place}" for place, count in counts.items() if count)
