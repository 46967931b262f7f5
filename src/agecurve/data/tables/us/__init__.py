"""The tables of the United States, for the yields and equity studies."""
