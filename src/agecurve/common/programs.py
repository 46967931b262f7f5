"""Compiled programs that later jobs load without tracing their Python again.

JAX's cache is keyed by the traced program, so every process pays for the tracing, which for the
yield sampler takes as long as ten estimations. Ours is keyed by source: that of the function's own
study, of `demography` and of `common`, which must hold all that the function calls.
"""

import contextlib
import fcntl
import hashlib
import os
import pickle
import time
import uuid
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import jax
import jaxlib
from jax.experimental.compilation_cache import compilation_cache
from jax.experimental.serialize_executable import deserialize_and_load, serialize

PATIENCE = 60  # seconds to wait for another job that is compiling

folder: Path | None = None  # the cache of this user and CPU, set by `workflow.compiled`
_loaded: dict[tuple, Callable] = {}


class Program:
    """A `jax.jit` function, for arguments shaped like those of its first call."""

    def __init__(self, function: Any) -> None:
        self._function = function
        self._compiled: Callable | None = None

    def __call__(self, *arguments: Any) -> Any:
        if self._compiled is None:
            function, (leaves, structure) = self._function, jax.tree.flatten(arguments)
            key = function.__module__, function.__name__, structure, *map(jax.typeof, leaves)
            if key not in _loaded:
                _loaded[key] = _kept(key, lambda: function.lower(*arguments).compile())
            self._compiled = _loaded[key]
        return self._compiled(*arguments)


def _kept(key: tuple, build: Callable[[], Any]) -> Callable:
    if folder is None:
        return build()
    tools = jax.__version__, jaxlib.__version__, os.environ.get("XLA_FLAGS"), _source(key[0])
    file = folder / f"{key[1]}-{hashlib.sha256(repr((key, tools)).encode()).hexdigest()}"
    if found := _read(file):
        return found
    with _one_at_a_time(folder):
        if found := _read(file):
            return found
        with _without_jax_cache():
            built = build()
        with contextlib.suppress(OSError):
            partial = folder / f".{uuid.uuid4().hex}"
            partial.write_bytes(pickle.dumps(serialize(built)))
            partial.replace(file)
    return built


def _read(file: Path) -> Callable | None:
    with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
        return deserialize_and_load(*pickle.loads(file.read_bytes()))
    return None


@contextlib.contextmanager
def _one_at_a_time(folder: Path) -> Iterator[None]:
    """This only saves work, so we go on without a lock that cannot be had."""
    with contextlib.ExitStack() as held:
        with contextlib.suppress(OSError):
            held.callback(os.close, descriptor := os.open(folder, os.O_RDONLY))
            for _ in range(10 * PATIENCE):
                with contextlib.suppress(BlockingIOError):
                    fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                time.sleep(0.1)
        yield


@contextlib.contextmanager
def _without_jax_cache() -> Iterator[None]:
    """A program that came from there would be serialised without its machine code."""

    def switch(on: bool) -> None:
        jax.config.update("jax_enable_compilation_cache", on)
        compilation_cache.reset_cache()

    before = jax.config.values["jax_enable_compilation_cache"]
    switch(False)
    try:
        yield
    finally:
        switch(before)


@cache
def _source(module: str) -> str:
    common = Path(__file__).parent
    rooms = common, common.parent / "demography", common.parent / module.split(".")[1]
    files = sorted(file for room in rooms for file in room.rglob("*.py"))
    return hashlib.sha256(b"\0".join(map(Path.read_bytes, files))).hexdigest()
