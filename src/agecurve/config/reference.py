"""Write the settings out: as commented YAML, and as the rows of a reference table."""

import json
import textwrap
from collections.abc import Iterator
from typing import Any, get_args

import yaml
from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from agecurve.config.validate import sections_in


def commented_yaml(section: BaseModel, indent: str = "") -> Iterator[str]:
    for name, field in type(section).model_fields.items():
        value = getattr(section, name)
        if not indent:
            yield ""
        comment = f"{indent}# "
        yield from textwrap.wrap(
            field.description or "", 100, initial_indent=comment, subsequent_indent=comment
        )
        if isinstance(value, BaseModel):
            yield f"{indent}{name}:"
            yield from commented_yaml(value, indent + "  ")
        else:
            yield f"{indent}{name}: {_flow(None if field.default is None else value)}"


def reference_rows(
    section: type[BaseModel], prefix: str = "", like: Any = None
) -> Iterator[tuple[str, ...]]:
    """Key, default, what is allowed, and meaning, but not of keys described under `like`."""
    schemas = section.model_json_schema()["properties"]
    for name, field in section.model_fields.items():
        known = like.model_fields.get(name) if like else None
        if known and known.description == field.description:
            continue
        inner = next(sections_in(field.annotation), None)
        if inner and (departures := getattr(inner, "departures", None)):  # another's keys, and more
            yield f"{prefix}{name}", _flow(departures), "", field.description or ""
            yield from reference_rows(inner, f"{prefix}{name}.", inner.__base__)
            continue
        if inner is not None and not get_args(field.annotation):
            yield from reference_rows(inner, f"{prefix}{name}.", known and known.annotation)
            continue
        default = "" if field.is_required() else _flow(field.get_default(call_default_factory=True))
        yield f"{prefix}{name}", default, _allowed(schemas[name]), field.description or ""
        if inner is not None and not known:
            yield from reference_rows(inner, f"{prefix}{name}.<name>.")


def _flow(value: Any) -> str:
    text = yaml.safe_dump(
        [to_jsonable_python(value)], default_flow_style=True, width=10_000, sort_keys=False
    )
    return text.strip()[1:-1]


def _allowed(schema: dict[str, Any]) -> str:
    if "anyOf" in schema:
        return "; ".join(filter(None, map(_allowed, schema["anyOf"])))
    if "enum" in schema or "const" in schema:
        return ", ".join(json.dumps(v).strip('"') for v in schema.get("enum") or [schema["const"]])
    signs = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
    return ", ".join(f"{sign} {schema[key]:,}" for key, sign in signs.items() if key in schema)
