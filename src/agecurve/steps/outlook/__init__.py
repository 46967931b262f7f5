"""The steps of `outlook`."""
