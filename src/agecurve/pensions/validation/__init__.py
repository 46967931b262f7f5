"""The validation of a scenario set: its statistics, and checks that it passes or fails."""
