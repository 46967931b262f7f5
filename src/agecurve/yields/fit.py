"""The released name of `agecurve.yields.sampling.fit`."""

from agecurve.yields.sampling.fit import *  # noqa: F403
