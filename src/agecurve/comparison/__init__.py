"""Runs side by side: the settings and numbers in which results folders differ, and overlays."""
