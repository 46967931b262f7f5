"""A closed pension fund: its liability today, and its funding ratio in the scenarios."""
