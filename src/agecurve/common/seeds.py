"""Random streams that do not depend on cores or on the order of jobs."""

import hashlib


def derive_seed(seed: int, name: str) -> int:
    """63 bits that depend on the config's seed and a name, and on nothing else."""
    return int.from_bytes(hashlib.sha256(f"{seed}/{name}".encode()).digest()[:8]) >> 1
