"""The tables of other countries, for the yields and equity studies."""
