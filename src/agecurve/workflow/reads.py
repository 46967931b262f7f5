"""The settings that a job reads. As its rule's parameters, they rerun it when one changes."""

import ast
import inspect
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_jsonable_python


def settings_read(code: Sequence[str], settings: BaseModel) -> dict[str, Any]:
    """The value of each `job.settings.a.b` in the script that comes first in `code`, by its key.

    A section that is handed on whole, or asked for one of its methods, counts whole.
    """
    read: dict[str, Any] = {}
    for chain in _chains(code[0]):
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
    nodes = list(ast.walk(ast.parse(Path(script).read_text("utf-8"), script)))
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    inner = {node.value for node in attributes}
    paths = {tuple(ast.unparse(node).split(".")) for node in attributes if node not in inner}
    chains = {path[2:] for path in paths if path[:2] == ("job", "settings")}
    return sorted(chains | {("seed",) for path in paths if path[:2] == ("job", "seed")})
