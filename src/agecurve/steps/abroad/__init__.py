"""The steps of `abroad`."""
