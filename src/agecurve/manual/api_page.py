"""The reference page of `agecurve.api`, from its docstrings."""

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any

from agecurve import api

_SECTION = re.compile(r"^(Args|Returns|Raises|Examples?):\n", re.MULTILINE)


def api_page() -> str:
    entries = [_entry(getattr(api, name)) for name in api.__all__]
    head = f"# Python API\n\n{inspect.getdoc(api)}\n\n```python\nfrom agecurve.api import *\n```\n"
    return "\n".join([head, *entries])


def _entry(function: Callable[..., Any]) -> str:
    signature = inspect.signature(function)
    plain = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    signature = signature.replace(parameters=plain, return_annotation=signature.empty)
    opening, *sections = _SECTION.split(f"{inspect.getdoc(function)}\n")
    parts = [f"## {function.__name__}", f"`{function.__name__}{signature}`", opening.strip()]
    for heading, indented in zip(sections[::2], sections[1::2], strict=True):
        text = textwrap.dedent(indented).strip()
        if heading == "Args":
            parts.append(re.sub(r"^(\*{0,2}\w[\w, ]*):", r"- `\1`:", text, flags=re.MULTILINE))
        elif heading.startswith("Example"):
            parts.append(f"```pycon\n{text}\n```")
        else:
            parts.append(f"**{heading}:** {text}")
    return "\n\n".join(parts) + "\n"
