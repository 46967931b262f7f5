"""The steps of `equity`."""
