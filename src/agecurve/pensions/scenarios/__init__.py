"""The joint model, and its simulation (section 5)."""
