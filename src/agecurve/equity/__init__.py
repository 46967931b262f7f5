"""The overlapping generations of Geanakoplos, Magill and Quinzii (2004)."""
