"""The numbers of `abroad/values.json`."""
