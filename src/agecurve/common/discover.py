"""Find declarations, so that adding a table or an exhibit touches one file."""

import difflib
import importlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


def declared_in(module: str, kind: type[T]) -> list[T]:
    """The top-level objects of `kind` in a module."""
    return [v for v in vars(importlib.import_module(module)).values() if isinstance(v, kind)]


def modules_below(package: str) -> list[str]:
    """Also those in a folder without `__init__.py`, which `pkgutil` would pass over."""
    (folder,) = map(Path, importlib.import_module(package).__path__)
    files = (file.relative_to(folder).with_suffix("").parts for file in folder.rglob("*.py"))
    names = sorted(parts[:-1] if parts[-1] == "__init__" else parts for parts in files)
    importable = (name for name in names if name and all(map(str.isidentifier, name)))
    return [".".join((package, *name)) for name in importable]


def declared(package: str, kind: type[T]) -> Iterator[T]:
    """The top-level objects of `kind` in all modules below `package`."""
    for module in modules_below(package):
        yield from declared_in(module, kind)


def nearest(name: str, valid: Iterable[str]) -> str:
    """The valid name that `name` most resembles."""
    return difflib.get_close_matches(name, list(valid), n=1, cutoff=0)[0]
