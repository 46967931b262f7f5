"""Which files an entry of `inputs` names. Light to import, since the Snakefile needs it."""

import os
from collections.abc import Iterable
from pathlib import Path, PurePath

from agecurve.data.user.limits import MAX_FILE_MB, MAX_FILES
from agecurve.errors import InputError

_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx", ".parquet", ".dta", ".gz", ".zip")


def listed(names: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """The files themselves, and for a folder the data files directly in it."""
    files: list[Path] = []
    for path in (Path(name).expanduser() for name in names):
        found = sorted(filter(is_data, path.iterdir())) if _is_folder(path) else [path]
        if not found:
            raise InputError(f"{path}: the folder holds no file ending in {', '.join(_SUFFIXES)}.")
        files += found
    if len(files) > MAX_FILES:
        raise InputError(f"{len(files):,} files are named, and the limit is {MAX_FILES:,}.")
    for file in files:
        _require_readable(file)
    return list(dict.fromkeys(files))


def _require_readable(path: Path) -> None:
    if not os.access(path, os.F_OK):
        where = "" if path.is_absolute() else f" in {Path.cwd()}"
        raise InputError(f"{path}: no such file{where}.")
    if not path.is_file() or not os.access(path, os.R_OK):
        raise InputError(f"{path}: this is not a file that can be read.")
    if (size := path.stat().st_size / 1e6) > MAX_FILE_MB:
        raise InputError(f"{path}: it has {size:,.0f} MB, and the limit is {MAX_FILE_MB} MB.")


def _is_folder(path: Path) -> bool:
    return os.access(path, os.R_OK | os.X_OK) and path.is_dir()


def is_data(path: PurePath) -> bool:
    is_aside = path.name.lower().startswith((".", "~$", "readme"))  # ~$ is Excel's lock
    return path.suffix.lower() in _SUFFIXES and not is_aside
