"""Get a source from the cache, else the mirror, else its location, and check its hash."""

import errno
import hashlib
import logging
import os
import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from agecurve.common.paths import cache_folder
from agecurve.data.download import download
from agecurve.data.sources import Source
from agecurve.errors import SourceError

log = logging.getLogger(__name__)

_NO_LOCKS = {errno.ENOSYS, errno.ENOLCK, errno.ENOTSUP, errno.EOPNOTSUPP}
_ABANDONED_SECONDS = 24 * 3600


def folders(cache: str | None, mirror: str | None) -> tuple[Path, Path | None]:
    """The cache and the mirror: as the config sets them, else as the environment does."""
    mirror = mirror or os.environ.get("AGECURVE_MIRROR")
    return cache_folder(cache), Path(mirror).expanduser() if mirror else None


def fetch(source: Source, cache: Path, mirror: Path | None, pause: float = 1.0) -> Path:
    """The path of the checked file in the cache. Retries wait `pause` seconds, then double it."""
    path = cache / source.file
    if _intact(path, source):
        return path
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with _scratch(path) as scratch:
            if not _intact(path, source):
                _fill(path, scratch, source, mirror, pause)
    except OSError as error:
        raise SourceError(
            f"{source.file} cannot be put in the cache at {cache}: {error}. "
            "Set the key `cache` or AGECURVE_CACHE to a folder that can be written."
        ) from None
    return path


@contextmanager
def _scratch(path: Path) -> Iterator[Path]:
    """A name that no other job writes to, though two tables may share a source.

    The lock only saves a second download, so without locks each job fills a file of its own.
    filelock's own fallback covers ENOSYS alone, with a marker that may outlive a killed job.
    """
    scratch = path.with_name(f".{path.name}.part")
    with ExitStack() as stack:
        try:
            stack.enter_context(FileLock(scratch.with_suffix(".lock"), fallback_to_soft=False))
        except OSError as error:
            if error.errno not in _NO_LOCKS:
                raise
            for other in path.parent.glob(f"{scratch.name}.*"):
                with suppress(FileNotFoundError):
                    if time.time() - other.stat().st_mtime > _ABANDONED_SECONDS:
                        (shutil.rmtree if other.is_dir() else os.unlink)(other)
            scratch = scratch.with_name(f"{scratch.name}.{uuid.uuid4().hex}")
        stack.callback(scratch.unlink, missing_ok=True)
        yield scratch


def _fill(path: Path, scratch: Path, source: Source, mirror: Path | None, pause: float) -> None:
    if path.exists():
        log.warning("%s is corrupt in the cache; getting it again", source.file)
    if mirror and (mirror / source.file).is_file():
        origin, remedy = mirror / source.file, "Replace or remove that copy."
        shutil.copyfile(origin, scratch)
        _require_hash(scratch, source, str(origin), remedy)
    else:
        log.info("downloading %s (%.1f MB)", source.file, source.size / 1e6)
        download(source, scratch, pause, _use_a_mirror(source, mirror))
        _require_hash(scratch, source, source.location, _use_a_mirror(source, mirror))
    scratch.replace(path)


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _intact(path: Path, source: Source) -> bool:
    return path.is_file() and _sha256(path) == source.sha256


def _require_hash(path: Path, source: Source, origin: str, remedy: str) -> None:
    if (found := _sha256(path)) != source.sha256:
        raise SourceError(
            f"{source.file} from {origin} has the wrong hash: sha256 {found}, where "
            f"config/sources.csv pins {source.sha256}. It was not used. {remedy}"
        )


def _use_a_mirror(source: Source, mirror: Path | None) -> str:
    if mirror:
        return f"You can put a good copy at {mirror / source.file}."
    return (
        f"You can put a good copy at FOLDER/{source.file} and name FOLDER in the key `mirror` "
        "or in AGECURVE_MIRROR."
    )
