"""Compile a function of many small array operations into one piece of machine code."""

import math
from collections.abc import Callable
from functools import wraps

import jax
import numpy as np
from jax.experimental.scheduling_groups import xla_metadata_call

from agecurve.common.arrays import Array

# XLA's loop emitter, whose code for short sums runs twice as fast as the default's, and no sum left
# to a library, which a `kernel` could not call.
OPTIONS = {
    "xla_cpu_use_fusion_emitters": False,
    "xla_cpu_experimental_ynn_fusion_type": "",
    "xla_cpu_prefer_vector_width": 512,  # where the processor has it
}


def kernel(function: Callable) -> jax.stages.Wrapped:
    """`jax.jit` that has XLA emit the function, loops and all, as one piece of machine code.

    It otherwise dispatches each operation of each pass, which takes longer than the operation, and
    cuts long sums into windows that it adds one number at a time.
    The function may not use `@` or `linalg`, which XLA leaves to libraries.
    """
    whole = xla_metadata_call(function, xla_cpu_small_call="true", inlineable="false")
    # With several cores XLA would share a large loop among threads, and then fail to compile it.
    passes = "tree_reduction_rewriter,cpu-parallel-task-assigner"
    options = OPTIONS | {"xla_disable_hlo_passes": passes}
    return jax.jit(wraps(function)(whole), compiler_options=options)


def shared_buffer(*shape: int) -> Array:
    """An empty NumPy array that JAX reads in place, as it starts on a multiple of 64 bytes."""
    spare = np.empty(math.prod(shape) + 7)
    return spare[-spare.ctypes.data % 64 // 8 :][: math.prod(shape)].reshape(shape)
