"""The released name of `agecurve.yields.model.basis`."""

from agecurve.yields.model.basis import *  # noqa: F403
