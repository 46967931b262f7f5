"""The tables of the pensions study and of the scenario set that starts today."""
