"""Find declarations, so that adding a table or an exhibit touches one file."""

import difflib
import importlib
import pkgutil
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def declared_in(module: str, kind: type[T]) -> list[T]:
    """The top-level objects of `kind` in a module."""
    return [v for v in vars(importlib.import_module(module)).values() if isinstance(v, kind)]


def modules_below(package: str) -> list[str]:
    path = importlib.import_module(package).__path__
    return [found.name for found in pkgutil.walk_packages(path, f"{package}.")]


def declared(package: str, kind: type[T]) -> Iterator[T]:
    """The top-level objects of `kind` in all modules below `package`."""
    for module in modules_below(package):
        yield from declared_in(module, kind)


def nearest(name: str, valid: Iterable[str]) -> str:
    """The valid name that `name` most resembles."""
    return difflib.get_close_matches(name, list(valid), n=1, cutoff=0)[0]
