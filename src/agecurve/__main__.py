"""`python -m agecurve` is the `agecurve` command."""

from agecurve.cli import main

main()
