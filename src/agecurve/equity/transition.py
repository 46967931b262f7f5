"""The released name of `agecurve.equity.certain.transition`."""

from agecurve.equity.certain.transition import *  # noqa: F403
