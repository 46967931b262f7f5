"""The released name of `agecurve.pensions.scenarios.model`."""

from agecurve.pensions.scenarios.model import *  # noqa: F403
