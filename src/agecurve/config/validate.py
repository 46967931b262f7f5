"""Turn a raw config into settings, or into a message that names each bad key."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from agecurve.common.discover import nearest
from agecurve.config.settings import Settings
from agecurve.errors import InputError

Model = TypeVar("Model", bound=BaseModel)


def validate(config: Mapping[str, Any]) -> Settings:
    return validate_section(Settings, config)


def validate_section(section: type[Model], config: Mapping[str, Any]) -> Model:
    try:
        return section.model_validate(config)
    except ValidationError as error:
        problems = dict.fromkeys(_explain(details, section) for details in error.errors())
        raise InputError("\n  ".join(["The config is refused.", *problems])) from None


def sections_in(annotation: Any) -> Iterator[type[BaseModel]]:
    """The sections that a type holds, as in `Economy`, `Economy | None` or `dict[str, Economy]`."""
    if arguments := get_args(annotation):
        for argument in arguments:
            yield from sections_in(argument)
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation


def _explain(details: ErrorDetails, section: type[BaseModel]) -> str:
    place = details["loc"]
    key = ".".join(map(str, place))
    if details["type"] == "extra_forbidden":
        return f"{key}: unknown key. The nearest valid one is {_suggest(place, section)}."
    if details["type"] == "value_error":
        return f"{key or 'config'}: {details['msg'].removeprefix('Value error, ')}"
    if details["type"] in ("string_type", "literal_error") and isinstance(details["input"], bool):
        words = "YES, ON and true" if details["input"] else "NO, OFF and false"
        return f"{key}: YAML reads {words} as {details['input']}. Put the word in quotes."
    if details["type"] in ("tuple_type", "list_type"):
        return f"{key}: should be a list in brackets, as [a, b] (got {details['input']!r})."
    if details["type"] == "model_type":
        return f"{key}: should hold keys and values (got {details['input']!r})."
    return f"{key}: {details['msg'].removeprefix('Input ')} (got {details['input']!r})."


def _suggest(place: Sequence[str | int], section: type[BaseModel]) -> str:
    """A key of that very name in a section further down, else the closest name beside it."""
    *parents, name = map(str, place)
    for parent in parents:
        if parent in section.model_fields:  # otherwise a name or position that the user chose
            section = next(sections_in(section.model_fields[parent].annotation), section)
    misplaced = [key for key in _keys(section) if key.endswith(f".{name}")]
    return ".".join([*parents, misplaced[0] if misplaced else nearest(name, section.model_fields)])


def _keys(section: type[BaseModel]) -> Iterator[str]:
    for name, field in section.model_fields.items():
        yield name
        if isinstance(field.annotation, type) and issubclass(field.annotation, BaseModel):
            yield from (f"{name}.{key}" for key in _keys(field.annotation))
