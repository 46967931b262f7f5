"""Notice a results folder of which Snakemake has no records.

It keeps each job's settings under `.snakemake/`, by the path of the output. For a copied or renamed
folder it has none, and would keep old results under new settings without a word.
"""

import hashlib
import json
from pathlib import Path

from agecurve.config.settings import Settings
from agecurve.workflow.plan import differences

_LAST = "logs/settings.json"
_PLACES = {"results", "mirror", "cache"}


def doubt(settings: Settings) -> str:
    """Why results in the folder may not follow these settings; empty if they will."""
    if not _is_foreign(settings):
        return ""
    last = json.loads(Path(settings.results, _LAST).read_text("utf-8"))
    changed = ", ".join(differences(settings.model_dump(mode="json", exclude=_PLACES), last))
    return changed and (
        f"{settings.results} was built in another place and with another {changed}, and Snakemake "
        "cannot tell which results that touches. They are kept and may be stale: use an empty "
        "folder, or add --forceall."
    )


def remember(settings: Settings) -> None:
    if _is_foreign(settings):  # and it stays so, since the jobs that do not run gain no records
        return
    _marker(settings).parent.mkdir(parents=True, exist_ok=True)
    _marker(settings).touch()
    last = Path(settings.results, _LAST)
    last.parent.mkdir(exist_ok=True)
    last.with_suffix(".part").write_text(settings.model_dump_json(exclude=_PLACES), "utf-8")
    last.with_suffix(".part").replace(last)


def _is_foreign(settings: Settings) -> bool:
    return Path(settings.results, _LAST).exists() and not _marker(settings).exists()


def _marker(settings: Settings) -> Path:
    return Path(".snakemake/agecurve", hashlib.sha256(settings.results.encode()).hexdigest()[:16])
