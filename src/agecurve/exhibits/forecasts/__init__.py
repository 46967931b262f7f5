"""The forecast race, and how far to trust it."""
