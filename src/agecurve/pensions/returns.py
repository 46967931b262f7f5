"""The released name of `agecurve.pensions.market.returns`."""

from agecurve.pensions.market.returns import *  # noqa: F403
