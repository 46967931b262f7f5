"""How often the demographic bands have held: forecasts from past years, against what came about.

An origin is the last year of the data that a forecast may use, and a horizon counts the years after
it. A population, and its dependency ratio, are those at the end of their year.
"""
