"""The economies without shocks (sections 2 and 3)."""
