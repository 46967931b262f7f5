"""The recursive equilibrium of the three-period economy with shocks (section 4, Appendix B)."""
