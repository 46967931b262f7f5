"""SHA-256 of files and folders. A file is read again whenever the system says it was touched."""

import contextlib
import hashlib
import json
import os
import stat
from pathlib import Path

from agecurve import store


class Hashes:
    """`kept` is a file that spares the next run the reading. It may be lost at any time."""

    def __init__(self, kept: Path) -> None:
        self._kept, self._used, self._earlier = kept, dict[str, str](), dict[str, str]()
        with contextlib.suppress(OSError, ValueError, TypeError):
            self._earlier = dict(json.loads(kept.read_text("utf-8")))

    def of(self, file: str) -> str | None:
        """None for a file that is absent."""
        try:
            about = os.stat(file)  # noqa: PTH116
        except OSError:
            return None
        if stat.S_ISDIR(about.st_mode):
            members = sorted(Path(file).glob("[!.]*"))
            return digest([[member.name, self.of(str(member))] for member in members])
        # No program can set a file's ctime, so a replacement shows whatever date it carries.
        key = f"{about.st_ino} {about.st_size} {about.st_mtime_ns} {about.st_ctime_ns}"
        if key not in self._used:
            self._used[key] = self._earlier.get(key) or _read(file)
        return self._used[key]

    def keep(self) -> None:
        if self._kept.parent.is_dir() and self._used.keys() - self._earlier.keys():
            with contextlib.suppress(OSError):
                store.write_text(json.dumps(self._used), self._kept)


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()


def _read(file: str) -> str:
    with Path(file).open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()
