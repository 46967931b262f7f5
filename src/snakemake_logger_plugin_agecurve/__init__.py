"""Snakemake finds logger plugins by the name of their package: `--logger agecurve`."""

from agecurve.cli.logger import LogHandler

__all__ = ["LogHandler"]
