"""The files within a gzip or zip file. Nothing is written to disk, or unpacked past the limit."""

import gzip
import io
import zipfile
import zlib
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from typing import IO

from agecurve.data.user import limits
from agecurve.data.user.files import is_data
from agecurve.data.user.report import Origin, listed

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
_DAMAGE = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True)
class Member:
    """A plain file. `stem` is its name without folder and endings."""

    origin: Origin
    stem: str
    content: bytes
    is_archived: bool = False


def unpack(path: Path, origin: Origin) -> list[Member]:
    file = Member(origin, PurePath(path.name.removesuffix(".gz")).stem, path.read_bytes())
    try:
        if file.content.startswith(GZIP):
            with gzip.open(io.BytesIO(file.content)) as stream:
                file = replace(file, content=_bounded(stream, 0, origin))
        return _unzipped(file) if file.content.startswith(ZIP) else [file]
    except _DAMAGE as error:
        origin.refuse(
            f"it is damaged, cut off or locked by a password ({error}). Download it again"
        )


def require_size(unpacked: int, origin: Origin) -> None:
    if unpacked > limits.MAX_FILE_MB * 1e6:
        origin.refuse(
            f"it unpacks to more than the limit of {limits.MAX_FILE_MB} MB. "
            "Save only the rows and columns that you need"
        )


def _bounded(stream: IO[bytes] | gzip.GzipFile, before: int, origin: Origin) -> bytes:
    content = stream.read(int(limits.MAX_FILE_MB * 1e6) - before + 1)
    require_size(before + len(content), origin)
    return content


def _unzipped(file: Member) -> list[Member]:
    origin, members, size = file.origin, [], 0
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return [file]
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        others = [entry.filename for entry in entries if not _is_wanted(entry.filename)]
        if len(others) == len(entries):
            origin.refuse(f"this zip archive holds no data file, only {listed(others)}")
        if len(entries) - len(others) > limits.MAX_FILES:
            origin.refuse(f"it holds more than the limit of {limits.MAX_FILES:,} files")
        if others:
            origin.note(f"passed over its members {listed(others, None)}")
        for entry in (entry for entry in entries if _is_wanted(entry.filename)):
            with archive.open(entry) as stream:
                content = _bounded(stream, size, origin)
            size += len(content)
            inner = origin.named(f"{origin.name}, member {entry.filename}")
            members.append(Member(inner, PurePath(entry.filename).stem, content, is_archived=True))
    return members


def _is_wanted(name: str) -> bool:
    return is_data(PurePath(name)) and not name.lower().endswith((".zip", ".gz"))
