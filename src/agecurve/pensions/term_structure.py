"""The released name of `agecurve.pensions.market.term_structure`."""

from agecurve.pensions.market.term_structure import *  # noqa: F403
