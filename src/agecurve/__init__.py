"""Rebuilds three papers on demography and asset prices from real data."""
