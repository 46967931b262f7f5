"""The exhibits of the scenario set that starts today."""
