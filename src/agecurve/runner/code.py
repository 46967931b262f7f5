"""The code that a job runs: the files that its rule names, and all that those import."""

import ast
import os
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from agecurve.common.paths import PACKAGE, ROOT

# Parsing these statements alone, and not whole files, takes half a second off every run.
_OUR_IMPORT = re.compile(r"^ *((?:from|import) agecurve\b[^(\n]*(?:\([^)]*\))?)", re.MULTILINE)


def step(name: str) -> list[str]:
    """A rule's `code` for a file under steps/, whose function of the same name does the job."""
    return [*code("step.py"), _shortest(PACKAGE / "steps" / name)]


def code(script: str, *modules: str) -> list[str]:
    """A rule's `code` for a script under scripts/, and the modules that it loads by name."""
    files = [Path(os.path.normpath(ROOT / "scripts" / script)), *map(module_file, modules)]
    return [_shortest(file) for file in files if file]


def project_file(name: str) -> str:
    """A file that ships with the workflow, such as `config/recessions.csv`, as a rule's input."""
    return _shortest(ROOT / name)


def project_files(pattern: str, folder: Path = ROOT) -> list[str]:
    return sorted(map(_shortest, folder.glob(pattern)))


def with_imports(files: Iterable[str | Path]) -> list[str]:
    """These files, every module of ours that they lead to, and the lock of the other packages."""
    pending, found = [os.path.abspath(file) for file in files], set[str]()  # noqa: PTH100
    while pending:
        if (file := pending.pop()) not in found:
            found.add(file)
            pending += _imported_files(file)
    return [*found, str(ROOT / "envs/run.txt")]


@cache
def module_file(module: str) -> Path | None:
    """The file of one of our modules; None for another package's, or for a name inside one."""
    package, *parts = module.split(".")
    stem = PACKAGE.joinpath(*parts)
    files = (stem / "__init__.py", stem.with_suffix(".py")) if package == "agecurve" else ()
    return next((file for file in files if file.is_file()), None)


def module_name(file: str) -> str:
    return ".".join(Path(file).resolve().relative_to(PACKAGE.parent).with_suffix("").parts)


@cache
def _imported_files(file: str) -> list[str]:
    modules = []
    for node in ast.parse("\n".join(_OUR_IMPORT.findall(Path(file).read_text("utf-8"))), file).body:
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):  # ruff forbids relative imports
            modules += [f"{node.module}.{alias.name}" for alias in node.names]
    with_parents = {
        name.rsplit(".", up)[0] for name in modules for up in range(name.count(".") + 1)
    }
    return [str(found) for found in map(module_file, with_parents) if found]


@cache
def _shortest(file: Path) -> str:
    return os.path.relpath(file) if file.is_relative_to(Path.cwd()) else str(file)
