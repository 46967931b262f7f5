"""The exhibits of Muns (2015), and the scenario set for spreadsheets."""
