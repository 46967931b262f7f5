"""The market's parameters by maximum likelihood, free or held to long-run targets."""
