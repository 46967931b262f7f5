"""The steps of `today` that follow its scenario set."""
