"""A run's numbers."""

from collections.abc import Iterable
from pathlib import Path

from agecurve import store

Values = dict[str, dict[str, float]]  # by target, then id


def load_values(files: Iterable[str]) -> Values:
    """From the files `<target>/values.json`."""
    return {Path(file).parent.name: store.load(file) for file in files}
