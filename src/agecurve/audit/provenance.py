"""What a run was made from."""

import hashlib
import json
import platform
import re
import subprocess
from importlib import metadata
from pathlib import Path
from typing import Any

from agecurve.common.paths import ROOT
from agecurve.data.catalog import tables
from agecurve.data.sources import pinned
from agecurve.targets.outline import Outline


def provenance(outline: Outline, commit: str | None, notes: dict[str, Any]) -> dict[str, Any]:
    """`notes` say, by table, what the reader left out of the user's files or assumed for them."""
    settings = outline.settings
    providers = [t.provider(settings.data) for n, t in tables().items() if n not in settings.inputs]
    sources = [pinned()[name] for provider in providers if provider for name in provider.sources]
    own = [file for name in settings.inputs for file in outline.own_files(name)]
    return {
        "edition": settings.data,
        "seed": settings.seed,
        "commit": commit,
        "changed": outline.settings.changed(),
        "sources": dict(sorted((source.file, source.sha256) for source in sources)),
        "own_files": {file: hashlib.sha256(Path(file).read_bytes()).hexdigest() for file in own},
        "reading_notes": notes,
        "stored_estimates": [name for name in tables() if outline.stands_in(name)],
        "config": settings.model_dump(mode="json"),
        "python": platform.python_version(),
        "platform": platform.platform(),
        "packages": dict(sorted((d.name.lower(), d.version) for d in metadata.distributions())),
    }


def commit() -> str | None:
    """The checkout's commit, with `-dirty` if it has edits; or the one that pip installed."""
    if not (ROOT / ".git").exists():
        origin = metadata.distribution("agecurve").read_text("direct_url.json") or "{}"
        return json.loads(origin).get("vcs_info", {}).get("commit_id")
    command = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
    try:
        said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        return None
    return said.stdout.strip() if re.match(r"[0-9a-f]{40}", said.stdout) else None
