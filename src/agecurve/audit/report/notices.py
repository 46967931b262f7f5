"""What a reader must know before any result: the run's warnings, and its changed settings."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from agecurve.config.settings import Settings
from agecurve.targets.outline import Outline


class Notice(NamedTuple):
    text: str
    about: str  # a target; "inputs" for a user's file; empty if it is not known


def warnings(provenance: Mapping[str, Any]) -> list[Notice]:
    """Each warning once: first what was assumed about the user's files, then what jobs logged."""
    assumed = [
        note
        for notes in provenance.get("reading_notes", {}).values()
        for note in notes
        if note.get("warns")
    ]
    found = {f"{note['file']}: {note['note']}.": "inputs" for note in assumed}
    for logged in provenance.get("warnings", []):
        if not any(note["note"] in logged["text"] for note in assumed):
            found.setdefault(logged["text"], logged["job"].replace("/", "_").split("_")[0])
    return [Notice(text, about) for text, about in found.items()]


def changes(outline: Outline) -> list[tuple[str, str, str]]:
    """Each changed key, its value, and its default."""

    def at(key: str, settings: Settings) -> str:
        if key.startswith("inputs."):
            name = key.removeprefix("inputs.")
            return (
                ", ".join(outline.own_files(name)) if name in settings.inputs else "the edition's"
            )
        value: Any = settings.model_dump(mode="json")
        for part in key.split("."):
            value = (value or {}).get(part)
        return (
            "not set" if value is None else json.dumps(value, ensure_ascii=False).replace('"', "")
        )

    return [
        (key, at(key, outline.settings), at(key, Settings())) for key in outline.settings.changed()
    ]
