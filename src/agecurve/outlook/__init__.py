"""The outlook: the code that joins the three studies."""
