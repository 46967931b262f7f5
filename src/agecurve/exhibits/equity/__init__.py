"""The exhibits of Geanakoplos, Magill and Quinzii (2004)."""
