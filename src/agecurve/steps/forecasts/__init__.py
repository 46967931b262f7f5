"""The steps of `forecasts`."""
