"""The released name of `agecurve.yields.model.nelson_siegel`."""

from agecurve.yields.model.nelson_siegel import *  # noqa: F403
