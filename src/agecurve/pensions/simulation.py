"""The released name of `agecurve.pensions.scenarios.simulation`."""

from agecurve.pensions.scenarios.simulation import *  # noqa: F403
