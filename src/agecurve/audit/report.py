"""The report: one page that needs no network and no other file to be read."""

import base64
import io
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from PIL import Image

from agecurve import store
from agecurve.audit.causes import CAUSES
from agecurve.audit.claims import beside
from agecurve.audit.findings import findings, templates
from agecurve.audit.rules import CLOSE_SHARE, ESTIMATED_SHARE, WEAK_SHARE
from agecurve.audit.scorecard import VERDICTS, counts, headline
from agecurve.audit.values import Values
from agecurve.common.papers import BEYOND, PAPERS, study_of
from agecurve.config.settings import Settings
from agecurve.data.catalog import table
from agecurve.exhibits.catalog import exhibits
from agecurve.exhibits.declare import Exhibit
from agecurve.exhibits.typeset import numeric_columns
from agecurve.workflow.plan import Plan


def report(
    plan: Plan,
    scorecard: pd.DataFrame,
    values: Values,
    provenance: Mapping[str, Any],
) -> str:
    studies = [_study(n, plan, scorecard[scorecard.study == n], values) for n in _studies()]
    return (
        templates()
        .get_template("report.html")
        .render(
            studies=studies,
            exhibits=plan.exhibits,
            counts=counts(scorecard),
            verdicts={name: int((scorecard.verdict == name).sum()) for name in VERDICTS},
            causes=_causes(scorecard),
            changes=_changes(plan),
            beside=beside,
            rules={"close": CLOSE_SHARE, "estimated": ESTIMATED_SHARE, "weak": WEAK_SHARE},
            provenance=provenance,
        )
    )


def _studies() -> list[str]:
    declared = [study_of(exhibit.target) for exhibit in exhibits().values()]
    return list(dict.fromkeys([*PAPERS, *(name for name in BEYOND if name in declared), *declared]))


def _study(name: str, plan: Plan, claims: pd.DataFrame, values: Values) -> dict[str, Any]:
    own = [exhibit for exhibit in plan.exhibits.values() if study_of(exhibit.target) == name]
    own.sort(key=lambda exhibit: exhibit.study != name)
    in_text = claims[~claims.exhibit.isin([exhibit.name for exhibit in own])]
    targets = sorted((t for t in values if study_of(t) == name), key=lambda t: t != name)
    return {
        "name": name,
        "title": BEYOND.get(name, name),
        "paper": PAPERS.get(name),
        "counts": counts(claims),
        "findings": [f for t in targets for f in findings(t, values, plan.settings, claims).listed],
        "exhibits": [_exhibit(e, plan, claims[claims.exhibit == e.name]) for e in own],
        "in_text": {"claims": in_text.to_dict("records"), "counts": counts(in_text)},
    }


def _exhibit(exhibit: Exhibit, plan: Plan, claims: pd.DataFrame) -> dict[str, Any]:
    shown: dict[str, Any] = {
        "declared": exhibit,
        "claims": claims.to_dict("records"),
        "counts": counts(claims),
        "left_out": plan.left_out(exhibit.target).get(exhibit.id),
    }
    if shown["left_out"]:
        return shown
    further = filter(plan.has, [*exhibit.optional.values(), *exhibit.if_present])
    names = dict.fromkeys([*exhibit.data, *further])
    shown |= store.load(plan.path(exhibit.caption_file))
    shown["sources"] = [(table(name), _origin(name, plan)) for name in names]
    if exhibit.kind == "figure":
        shown["picture"] = _picture(Path(plan.path(f"{exhibit.id}.png")))
    else:
        shown["numeric"] = numeric_columns(pd.DataFrame(shown["rows"], dtype=str))
    return shown


def _origin(name: str, plan: Plan) -> str:
    if name in plan.settings.inputs:
        return f"your own {', '.join(plan.own_files(name))}"
    if provider := table(name).provider(plan.settings.data):
        return provider.origin
    archive = table(name).archive
    return f"estimates stored from the archive edition ({archive and archive.origin})"


def _picture(path: Path) -> dict[str, Any]:
    with Image.open(path) as image:
        image.convert("RGB").save(buffer := io.BytesIO(), "webp", quality=85, method=1)
    source = f"data:image/webp;base64,{base64.b64encode(buffer.getvalue()).decode()}"
    return {"source": source, "width": image.width, "height": image.height}


def _causes(scorecard: pd.DataFrame) -> list[dict[str, Any]]:
    differing = scorecard[headline(scorecard) == "differs"]
    return [
        {"name": name, "meaning": meaning, "claims": claims.to_dict("records")}
        for name, meaning in CAUSES.items()
        if len(claims := differing[differing.cause == name])
    ]


def _changes(plan: Plan) -> list[tuple[str, str, str]]:
    """Each changed key, its value, and its default."""

    def at(key: str, settings: Settings) -> str:
        if key.startswith("inputs."):
            name = key.removeprefix("inputs.")
            return ", ".join(plan.own_files(name)) if name in settings.inputs else "the edition's"
        value: Any = settings.model_dump(mode="json")
        for part in key.split("."):
            value = (value or {}).get(part)
        return json.dumps(value, ensure_ascii=False).replace('"', "")

    return [(key, at(key, plan.settings), at(key, Settings())) for key in plan.changed()]
