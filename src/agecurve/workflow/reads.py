"""The settings that a job reads. As its rule's parameters, they rerun it when one changes."""

import ast
import inspect
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from agecurve.workflow.imports import module_file


def settings_read(code: Sequence[str], settings: BaseModel) -> dict[str, Any]:
    """The value of each `job.settings.a.b` in the script that comes first in `code`, by its key.

    A section that is handed on whole, or asked for one of its methods, counts whole.
    """
    return _values(_chains(code[0]), settings)


def settings_read_in(module: str, function: str, study: BaseModel) -> dict[str, Any]:
    """The same for each `study.a.b` in a function of one of our modules, which is not imported."""
    return _values(_study_chains(module, function), study)


def _values(chains: Iterable[tuple[str, ...]], settings: BaseModel) -> dict[str, Any]:
    read: dict[str, Any] = {}
    for chain in chains:
        value, key = settings, list[str]()
        for name in chain:
            if not isinstance(value, BaseModel):
                break
            if inspect.isroutine(inner := getattr(value, name)):
                break
            value, key = inner, [*key, name]
        read[".".join(key)] = to_jsonable_python(value)
    return read


@cache
def _chains(script: str) -> list[tuple[str, ...]]:
    """The names that follow each `job.settings`. `job.seed` reads the seed."""
    paths = _paths(ast.parse(Path(script).read_text("utf-8"), script))
    chains = {path[2:] for path in paths if path[:2] == ("job", "settings")}
    return sorted(chains | {("seed",) for path in paths if path[:2] == ("job", "seed")})


@cache
def _study_chains(module: str, function: str) -> list[tuple[str, ...]]:
    tree = ast.parse(Path(str(module_file(module))).read_text("utf-8"))
    (body,) = (node for node in tree.body if getattr(node, "name", None) == function)
    return sorted(path[1:] for path in _paths(body) if path[0] == "study")


def _paths(tree: ast.AST) -> set[tuple[str, ...]]:
    """Each dotted name in full."""
    attributes = [node for node in ast.walk(tree) if isinstance(node, ast.Attribute)]
    inner = {node.value for node in attributes}
    return {tuple(ast.unparse(node).split(".")) for node in attributes if node not in inner}
