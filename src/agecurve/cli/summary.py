"""The last lines of a run: what was built, the verdicts, and where to look."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from agecurve.exhibits.catalog import exhibits
from agecurve.workflow.plan import Plan

# Beside the exhibits and what jobs hand one another, these are what people come for.
_PRODUCTS = (
    "equity/economies/*.csv",
    "*/scenarios*",
    "today/*.csv",
    "today/*.xlsx",
    "*/summary.csv",
)


def summary(plan: Plan, built: Iterable[str]) -> str:
    """`built` are the output files of the jobs that ran."""
    built, settings = set(built), plan.settings
    own = f", with your own {', '.join(settings.inputs)}" if settings.inputs else ""
    lines = [f"Built {len(built)} files on the {settings.data} edition of the data{own}."]
    if changed := [key for key in plan.changed() if not key.startswith("inputs.")]:
        lines.append(f"  changed: {', '.join(changed)}")
    left_out: dict[str, str] = {}
    for target in dict.fromkeys(exhibit.target for exhibit in exhibits().values()):
        if new := [e for e in plan.built(target) if plan.path(e.caption_file) in built]:
            kinds = sorted(Counter(exhibit.kind for exhibit in new).items())
            counted = ", ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in kinds)
            folders = ", ".join(sorted({plan.path(exhibit.study) for exhibit in new}))
            lines.append(f"  {target}: {counted} in {folders}")
            left_out |= plan.left_out(target) if new == plan.built(target) else {}
    if products := _products(plan, built):
        lines.append(f"  files: {', '.join(products)}")
    counts, report = plan.path("audit/counts.json"), plan.path("report.html")
    if left_out and report in built:
        lines.append(
            f"  left out: {len(left_out)} of the exhibits; the report says what each needs"
        )
        left_out = {}
    for why in dict.fromkeys(left_out.values()):
        first, *more = (id for id, reason in left_out.items() if reason == why)
        others = f"; so too {', '.join(more)}" if more else ""
        lines.append(f"  left out: {first} {why}{others}")
    if built & {counts, report}:
        lines.append(f"Verdicts: {_verdicts(Path(counts))}.")
    first = report if report in built else settings.results
    return "\n".join([*lines, f"Look in {first}. Logs are in {plan.path('logs')}."])


def _products(plan: Plan, built: set[str]) -> list[str]:
    drawn = {plan.path(file) for exhibit in exhibits().values() for file in exhibit.files}
    inside = {file: Path(file.removeprefix(plan.path(""))) for file in sorted(built - drawn)}
    return [
        file
        for file, name in inside.items()
        if any(Path("/", name).match(f"/{pattern}") for pattern in _PRODUCTS)
    ]


def _verdicts(file: Path) -> str:
    counts = json.loads(file.read_text("utf-8"))["counts"]
    return ", ".join(f"{count:,} {place}" for place, count in counts.items() if count)
