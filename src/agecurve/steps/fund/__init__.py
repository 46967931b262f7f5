"""The steps of `fund` and `stresses`."""
