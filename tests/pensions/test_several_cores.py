"""Jobs and tests give XLA one thread, but a user's own Python gives it every core."""

import os
import subprocess
import sys

PROGRAM = """
import numpy as np
from agecurve import api

drawn = api.simulate_pensions(api.load_pension_model(), 10, horizon=10, death_rates_by_age=True)
np.testing.assert_allclose(drawn["death_rates_by_age"].sel(age=65), drawn["death_rate_65"])
"""


def test_death_rates_by_age_compile_with_several_threads():
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        env=os.environ | {"NPROC": "4"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
