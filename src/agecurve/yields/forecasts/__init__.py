"""The forecast race (section 5.4)."""
