"""What reproduces: the scorecard, provenance, the report and the reproduction check."""
