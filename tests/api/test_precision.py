"""The user's own JAX is left as they set it."""

import os
import subprocess
import sys

from agecurve import api

SCRIPT = """
import jax, jax.numpy as jnp
before = dict(jax.config.values)
from agecurve import api
fit = api.fit_yields(sample=["1990Q1", "2007Q4"], kappa=3)
assert fit.posterior["decay"].dtype == "float64"
assert api.forecast_yields(fit).notna().all().all()
drawn = api.simulate_pensions(api.load_pension_model(), 10, horizon=3)
assert jnp.ones(1).dtype == "float32"
assert all(jax.config.values[key] == value for key, value in before.items())
print(repr(float(drawn["population"].sum())))
"""


def test_our_calls_have_float64_and_the_users_do_not():

    plain = {name: value for name, value in os.environ.items() if not name.startswith("JAX_")}
    done = subprocess.run([sys.executable, "-c", SCRIPT], env=plain, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    in_float64 = api.simulate_pensions(api.load_pension_model(), 10, horizon=3)["population"]
    assert float(done.stdout) == float(in_float64.sum())
