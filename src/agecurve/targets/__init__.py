"""The targets, and what the settings make of them: the tables, exhibits and estimates."""
