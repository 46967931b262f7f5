"""From the records of all files to one table: each key once, and plausible as a whole."""
