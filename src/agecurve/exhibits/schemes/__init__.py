"""The exhibits of the comparison of pension schemes."""
