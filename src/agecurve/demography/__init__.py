"""Population arithmetic that the studies share."""
