"""Get a source from the cache, else the mirror, else its location, and check its hash."""

import hashlib
import logging
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import platformdirs
import requests
import tenacity
from filelock import FileLock

from agecurve.data.sources import Source
from agecurve.errors import SourceError

log = logging.getLogger(__name__)

ATTEMPTS = 4
TIMEOUT_SECONDS = 60
PASSING_STATUS = {408, 425, 429, 500, 502, 503, 504}


class _PassingError(Exception):
    """A failure that another attempt may not meet."""


def folders(cache: str | None, mirror: str | None) -> tuple[Path, Path | None]:
    """The cache and the mirror: as the config sets them, else as the environment does."""
    cache = cache or os.environ.get("AGECURVE_CACHE") or platformdirs.user_cache_dir("agecurve")
    mirror = mirror or os.environ.get("AGECURVE_MIRROR")
    return Path(cache).expanduser(), Path(mirror).expanduser() if mirror else None


def fetch(source: Source, cache: Path, mirror: Path | None, pause: float = 1.0) -> Path:
    """The path of the checked file in the cache. Retries wait `pause` seconds, then double it."""
    path = cache / source.file
    if _intact(path, source):
        return path
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.with_name(f".{path.name}.lock")):  # two tables may share a source
            if not _intact(path, source):
                _fill(path, source, mirror, pause)
    except OSError as error:
        raise SourceError(
            f"{source.file} cannot be put in the cache at {cache}: {error}. "
            "Set the key `cache` or AGECURVE_CACHE to a folder that can be written."
        ) from None
    return path


def _fill(path: Path, source: Source, mirror: Path | None, pause: float) -> None:
    if path.exists():
        log.warning("%s is corrupt in the cache; getting it again", source.file)
    scratch = path.with_name(f".{path.name}.part")
    try:
        if mirror and (mirror / source.file).is_file():
            origin, remedy = mirror / source.file, "Replace or remove that copy."
            shutil.copyfile(origin, scratch)
            _require_hash(scratch, source, str(origin), remedy)
        else:
            log.info("downloading %s (%.1f MB)", source.file, source.size / 1e6)
            _download(source, scratch, mirror, pause)
            _require_hash(scratch, source, source.location, _use_a_mirror(source, mirror))
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def _download(source: Source, target: Path, mirror: Path | None, pause: float) -> None:
    retrying = tenacity.Retrying(
        retry=tenacity.retry_if_exception_type(_PassingError),
        stop=tenacity.stop_after_attempt(ATTEMPTS),
        wait=tenacity.wait_exponential(multiplier=pause),
        before_sleep=lambda _: log.warning("%s did not arrive; trying again", source.file),
        reraise=True,
    )
    try:
        retrying(_pip_download if source.is_wheel else _http_download, source, target)
    except (_PassingError, SourceError) as error:
        raise SourceError(
            f"{source.file} cannot be downloaded from {source.location}: {error}. "
            f"Check the connection and run again. {_use_a_mirror(source, mirror)}"
        ) from None


def _http_download(source: Source, target: Path) -> None:
    try:
        with requests.get(source.location, stream=True, timeout=TIMEOUT_SECONDS) as response:
            if not response.ok:
                failure = _PassingError if response.status_code in PASSING_STATUS else SourceError
                raise failure(f"the server answers {response.status_code} {response.reason}")
            with target.open("wb") as file:
                for block in response.iter_content(1 << 20):
                    if file.tell() > source.size:  # the hash will refuse it; read no further
                        break
                    file.write(block)
            if "Content-Length" not in response.headers and target.stat().st_size < source.size:
                raise _PassingError("the download was cut off")  # nothing else shows it
    except requests.exceptions.ChunkedEncodingError:
        raise _PassingError("the download was cut off") from None
    except requests.RequestException as error:
        raise _PassingError(f"no connection ({type(error).__name__})") from None


def _pip_download(source: Source, target: Path) -> None:
    """Download a wheel from the user's own package index. It is never installed or imported."""
    for stale in target.parent.glob(f"{target.name}-*"):  # of a killed run; we hold the lock
        shutil.rmtree(stale, ignore_errors=True)
    with tempfile.TemporaryDirectory(prefix=f"{target.name}-", dir=target.parent) as folder:
        requirement = Path(folder, "requirement.txt")
        requirement.write_text(f"{source.location} --hash=sha256:{source.sha256}\n")
        command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-input", "--no-deps"]
        command += ["--only-binary=:all:", "--require-hashes", "--ignore-requires-python"]
        command += ["--retries", "1", "--disable-pip-version-check"]
        command += ["--requirement", str(requirement), "--dest", folder]
        scratch = {**os.environ, "TMPDIR": str(Path(folder).absolute())}
        done = subprocess.run(command, capture_output=True, text=True, check=False, env=scratch)
        if "DO NOT MATCH THE HASHES" in done.stderr:
            raise SourceError("the package index serves a file with another hash")
        if done.returncode:
            last_words = done.stderr.strip().rpartition("\n")[2]
            raise _PassingError(f"pip says '{last_words}'")
        shutil.move(next(Path(folder).glob("*.whl")), target)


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
