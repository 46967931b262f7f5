"""The steps of `yields`."""
