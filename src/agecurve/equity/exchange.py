"""The released name of `agecurve.equity.certain.exchange`."""

from agecurve.equity.certain.exchange import *  # noqa: F403
