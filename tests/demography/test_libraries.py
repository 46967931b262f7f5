"""Compiled on JAX's arrays, the functions give what they give on NumPy's."""

import jax
import numpy as np
import pytest

from agecurve.common.kernels import kernel, shared_buffer
from agecurve.demography.cohort_component import cohort_survival, step
from agecurve.demography.life_tables import fit_kannisto, kannisto_rates, life_table

AGES = np.arange(80, 96)


def test_a_kernel_agrees_with_numpy_from_tiny_rates_to_large_ones():
    def everything(rates, people, migration):
        table = life_table(rates)
        survival = cohort_survival(rates, table.survival)
        year = step(people, survival, rates[..., :9], migration, np.array([0.4, 0.6]))
        old = kannisto_rates(fit_kannisto(rates, AGES), AGES + 16, 0.5)
        return table, table.expectancy(3), cohort_survival(rates), year, old

    rng = np.random.default_rng(0)
    rates = np.exp(rng.uniform(-30, 1, (2, 50, 16)))
    given = rates, rng.uniform(0, 100, rates.shape), rng.normal(0, 50, (50, 12))
    ours, compiled = (jax.tree.leaves(f(*given)) for f in (everything, kernel(everything)))
    for expected, found in zip(ours, compiled, strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-10)


@pytest.mark.parametrize("shape", [(1,), (3, 5), (2, 96, 500)])
def test_a_shared_buffer_is_aligned(shape):
    buffer = shared_buffer(*shape)
    assert (buffer.shape, buffer.ctypes.data % 64) == (shape, 0)
