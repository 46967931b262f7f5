"""The numbers of `outlook/values.json`."""
