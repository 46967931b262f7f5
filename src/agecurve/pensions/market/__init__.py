"""Inflation, interest rates and stocks (section 4)."""
