"""Keep what JAX compiles, for later jobs and runs.

JAX writes its cache files in place, so a parallel job could read half of one, and a killed job
would leave half of one for good. Each job therefore gets a folder of links to the shared files,
and what it adds there is renamed into the shared folder once the job has ended well.
"""

import contextlib
import hashlib
import os
import platform
import re
import shutil
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

MOST_FILES = 2000
_ABANDONED_SECONDS = 7 * 24 * 3600


@contextlib.contextmanager
def cache(folder: Path | None) -> Iterator[None]:
    """Compile through `folder`/compiled, unless it cannot be written or the user set JAX's own."""
    own = None
    if folder and "JAX_COMPILATION_CACHE_DIR" not in os.environ:
        with contextlib.suppress(OSError):
            own = _linked(folder / "compiled" / f"{os.getuid()}-{processor()}")
    if own is None:
        yield
        return
    import jax

    jax.config.update("jax_compilation_cache_dir", str(own))
    jax.config.update("jax_persistent_cache_min_compile_time_secs", 0)
    jax.config.update("jax_persistent_cache_enable_xla_caches", "none")  # its path is in the key
    try:
        yield
        with contextlib.suppress(OSError):
            _share(own)
    finally:
        shutil.rmtree(own, ignore_errors=True)


def processor() -> str:
    """A name for this kind of CPU. Code compiled for another may hold instructions it lacks."""
    try:
        described = Path("/proc/cpuinfo").read_text().split("\n\n")[0]
    except OSError:
        described = f"flags: {platform.node()}"
    traits = re.findall(r"^(?:model name|flags|Features|CPU part)\s*:.*", described, re.MULTILINE)
    return hashlib.sha256(repr([platform.machine(), *traits]).encode()).hexdigest()[:12]


def _linked(shared: Path) -> Path:
    shared.mkdir(mode=0o700, parents=True, exist_ok=True)  # JAX runs what it finds there
    own = Path(tempfile.mkdtemp(prefix=".job-", dir=shared)).absolute()
    for name in os.listdir(shared):  # noqa: PTH208
        if not name.startswith("."):
            os.symlink(f"../{name}", f"{own}/{name}")  # noqa: PTH211
    return own


def _share(own: Path) -> None:
    shared = own.parent
    if not (new := [entry for entry in os.scandir(own) if not entry.is_symlink()]):
        return
    for entry in new:
        Path(entry).replace(shared / entry.name)
    newest_first = sorted(os.scandir(shared), key=lambda entry: -entry.stat().st_mtime)
    for place, entry in enumerate(newest_first):
        if entry.is_dir():  # a job's, which may have been killed
            if entry.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                shutil.rmtree(entry, ignore_errors=True)
        elif place >= MOST_FILES:
            Path(entry).unlink(missing_ok=True)
