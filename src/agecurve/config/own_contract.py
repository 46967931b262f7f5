"""A pension contract from a user's own Python file."""

import dataclasses
import sys
from collections.abc import Collection
from pathlib import Path
from types import ModuleType

REQUIRED = ("contribution", "assumed_return")


def contract_in(file: str) -> type:
    """Run the file, and return the one dataclass with a method `settle` that it defines."""
    name = f"agecurve_contract_{Path(file).stem}"
    if not Path(file).is_file():
        raise ValueError(f"there is no file {file}")
    sys.modules[name] = module = ModuleType(name)
    module.__file__ = file
    try:
        # From the source: Python's cache of it would miss an edit within the same second.
        exec(compile(Path(file).read_bytes(), file, "exec"), vars(module))
    except Exception as error:
        raise ValueError(f"{file} fails with {type(error).__name__}: {error}") from error
    found = [
        kind
        for kind in vars(module).values()
        if isinstance(kind, type) and kind.__module__ == name and hasattr(kind, "settle")
    ]
    if len(found) != 1 or not dataclasses.is_dataclass(found[0]):
        raise ValueError(f"{file} should define one dataclass with a method `settle`")
    if lacking := set(REQUIRED) - {field.name for field in dataclasses.fields(found[0])}:
        raise ValueError(f"the contract in {file} needs a field `{min(lacking)}`")
    return found[0]


def check_terms(file: str, keys: Collection[str], terms: Collection[str]) -> None:
    """Each field of the contract must be a plan's key, one of its `terms`, or have a default."""
    fields = {field.name: field for field in dataclasses.fields(contract_in(file))}
    if unknown := set(terms) - set(fields):
        raise ValueError(f"terms.{min(unknown)} is no field of the contract in {file}")
    for name, field in fields.items():
        has_default = (field.default, field.default_factory) != (dataclasses.MISSING,) * 2
        if name not in keys and name not in terms and not has_default:
            raise ValueError(f"the contract in {file} needs terms.{name}")
