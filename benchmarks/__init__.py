"""Job scripts that time our code beside a baseline; see docs/benchmarks.md."""
