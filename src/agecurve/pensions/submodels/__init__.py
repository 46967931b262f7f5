"""Mortality, fertility, migration, productivity and wages (sections 2 and 3)."""
