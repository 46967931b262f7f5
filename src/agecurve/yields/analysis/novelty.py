"""How far a projected age distribution lies from those on which the model was estimated."""

import numpy as np

GROUP_YEARS = 10


def group_shares(shares: np.ndarray) -> np.ndarray:
    """The shares of ages 0 to 9, 10 to 19, ...; the last group is open."""
    return np.add.reduceat(shares, np.arange(0, shares.shape[-1], GROUP_YEARS), axis=-1)


def groups_outside(seen: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """How many ten-year age groups have a share below or above all those in the sample.

    `seen` (quarter, age) holds the sample's age distributions and `shares` (..., age) those to
    judge, both as fractions by single age. There is one count for each distribution in `shares`.
    """
    past, future = group_shares(seen), group_shares(shares)
    return ((future < past.min(axis=0)) | (future > past.max(axis=0))).sum(axis=-1)


def distance(seen: np.ndarray, regressors: np.ndarray) -> np.ndarray:
    """√(z' (Z'Z)⁻¹ z) over its highest value in the sample Z. Above 1 is extrapolation.

    It is also the factor by which the fitted trend is less certain than anywhere in the sample.
    """
    basis, triangle = np.linalg.qr(seen)
    rotated = regressors @ np.linalg.inv(triangle)
    return np.linalg.norm(rotated, axis=-1) / np.linalg.norm(basis, axis=-1).max()
