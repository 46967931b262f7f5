"""The library files that a job runs. As its inputs, they rerun it when one is edited."""

import ast
import os
import re
from functools import cache
from pathlib import Path

from agecurve.common.paths import PACKAGE, ROOT

# Parsing these statements alone, and not whole files, takes half a second off every run.
_OUR_IMPORT = re.compile(
    r"(?<!if TYPE_CHECKING:\n)^ *((?:from|import) agecurve\b[^(\n]*(?:\([^)]*\))?)", re.MULTILINE
)


def code(script: str, *modules: str) -> list[str]:
    """A script under scripts/; then further modules, all that they import, and the lock."""
    first = (ROOT / "scripts" / script).resolve()
    pending = [first, *filter(None, map(module_file, modules))]
    found = {ROOT / "envs/run.txt"}
    while pending:
        if (file := pending.pop()) not in found:
            found.add(file)
            pending += _imported_files(file)
    return [_shortest(first), *sorted(map(_shortest, found - {first}))]


def project_file(name: str) -> str:
    """A file that ships with the workflow, such as `config/recessions.csv`, as a rule's input."""
    return _shortest(ROOT / name)


def project_files(pattern: str, folder: Path = ROOT) -> list[str]:
    return sorted(map(_shortest, folder.glob(pattern)))


@cache
def module_file(module: str) -> Path | None:
    """The file of one of our modules; None for another package's, or for a name inside one."""
    package, *parts = module.split(".")
    stem = PACKAGE.joinpath(*parts)
    files = (stem / "__init__.py", stem.with_suffix(".py")) if package == "agecurve" else ()
    return next((file for file in files if file.is_file()), None)


@cache
def _imported_files(file: Path) -> list[Path]:
    modules = []
    for node in ast.parse("\n".join(_OUR_IMPORT.findall(file.read_text("utf-8"))), file).body:
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):  # ruff forbids relative imports
            modules += [f"{node.module}", *(f"{node.module}.{alias.name}" for alias in node.names)]
    return list(filter(None, map(module_file, modules)))


@cache
def _shortest(file: Path) -> str:
    """Relative within the working folder, so that moving a checkout reruns nothing."""
    return os.path.relpath(file) if file.is_relative_to(Path.cwd()) else str(file)
