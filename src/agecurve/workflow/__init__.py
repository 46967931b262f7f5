"""The released names of two modules of `agecurve.runner`."""
