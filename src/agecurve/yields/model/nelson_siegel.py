"""Nelson-Siegel factors by least squares, one quarter at a time."""

import numpy as np


def loadings(decay: float, maturities: np.ndarray) -> np.ndarray:
    """1, (1 - e^(-λn)) / λn, and that less e^(-λn): an array (maturity, factor).

    They are the loadings of level, slope and curvature. `decay` is λ a quarter, and `maturities`
    are n in quarters.
    """
    x = decay * np.asarray(maturities, dtype=float)
    slope = -np.expm1(-x) / x
    return np.column_stack([np.ones_like(x), slope, slope - np.exp(-x)])


def cross_section(decay: float, maturities: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """B⁺ and I - B B⁺, with B the `loadings`.

    They turn a complete row of yields into its least-squares factors, and into its residuals.
    """
    design = loadings(decay, maturities)
    inverse = np.linalg.pinv(design)
    return inverse, np.eye(len(design)) - design @ inverse
