"""A part of a section of the settings, for a job that may reach no more of it."""

from functools import reduce
from types import SimpleNamespace
from typing import Any


class Named(SimpleNamespace):
    """Reads like the section that it was taken from, but holds only what the rule named."""

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"this job's rule does not name the setting {name} among its params")


def only(section: Any, *keys: str) -> Any:
    """The values of these dotted keys, as in `only(settings.yields, "top_age", "gibbs.draws")`."""
    named = Named()
    for key in keys:
        *parents, last = key.split(".")
        holder = named
        for name in parents:
            holder = holder.__dict__.setdefault(name, Named())
        setattr(holder, last, reduce(getattr, key.split("."), section))
    return named
