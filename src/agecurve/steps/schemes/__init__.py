"""The steps of `schemes`."""
