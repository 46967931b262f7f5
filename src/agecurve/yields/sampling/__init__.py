"""The posterior of F-AFNS, and its samplers (section 4)."""
