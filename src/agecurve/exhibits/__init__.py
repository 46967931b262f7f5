"""Figures and tables, drawn from stored results. Nothing here imports JAX or a model."""
