"""The steps of `pensions`, and of any scenario set."""
