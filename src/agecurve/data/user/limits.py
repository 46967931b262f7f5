"""Bounds on a user's files. docs/reference/limits.md states them."""

MAX_FILE_MB = 200
MAX_FILES = 1000
MAX_UNPACKED_MB = 1000
MAX_CELLS = 20_000_000
MIN_YEARS = 10
MAX_MATURITY_YEARS = 150
