"""Nelson-Siegel factors by least squares, one quarter at a time."""

import numpy as np


def loadings(decay: float, maturities: np.ndarray) -> np.ndarray:
    """The loadings of level, slope and curvature: an array (maturity, factor)."""
    x = decay * np.asarray(maturities, dtype=float)
    slope = -np.expm1(-x) / x
    return np.column_stack([np.ones_like(x), slope, slope - np.exp(-x)])


def cross_section(decay: float, maturities: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The matrices that turn a complete row of yields into factors, and into residuals."""
    design = loadings(decay, maturities)
    inverse = np.linalg.pinv(design)
    return inverse, np.eye(len(design)) - design @ inverse
