"""The exhibits of a pension fund, and of the stresses."""
