"""Failures that a user can act on. Jobs print their message without a traceback."""


class AgecurveError(Exception):
    """Base of every failure that agecurve explains."""


class InputError(AgecurveError, ValueError):
    """A setting, file or table that cannot be used. The message names place and cause."""


class SourceError(AgecurveError):
    """A pinned source that cannot be had. The message names the file and the remedy."""


class ConvergenceError(AgecurveError):
    """A solver that did not converge, or a chain that failed its diagnostics."""
