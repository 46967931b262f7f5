"""The data side of the paper: market series and their regressions on demography."""
