"""Where the workflow's own files are: in the checkout, or inside the installed package."""

import os
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "project" if (PACKAGE / "project").is_dir() else PACKAGE.parents[1]


def cache_folder(setting: str | None) -> Path:
    """Where sources are kept: as set, else as the environment says."""
    folder = setting or os.environ.get("AGECURVE_CACHE") or platformdirs.user_cache_dir("agecurve")
    return Path(folder).expanduser()
