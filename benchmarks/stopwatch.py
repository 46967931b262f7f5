"""The stopwatch of every benchmark."""

import time
from collections.abc import Callable
from typing import TypeVar

import jax

Result = TypeVar("Result")


def timed(call: Callable[[], Result], repeats: int = 1) -> tuple[Result, float]:
    """The result, and this process's mean CPU seconds for one call, with JAX's work done."""
    start = time.process_time()
    for _ in range(repeats):
        result = jax.block_until_ready(call())
    return result, (time.process_time() - start) / repeats
