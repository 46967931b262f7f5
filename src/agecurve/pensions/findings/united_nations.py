"""The UN's projections, with which the paper compares its own."""

import numpy as np
import pandas as pd


def un_numbers(un: pd.DataFrame, country: str) -> dict[str, float]:
    """What the text quotes of the UN's projections, as far as the table has it.

    Life expectancy is the mean of the two sexes, in years, and population is in millions. A width
    is the top of the UN's band less its bottom.

    Args:
        un: The tidy table `un_projections`.
        country: An ISO code.
    """
    rows = un[un["country"] == country]
    life = rows[rows["variable"].str.endswith("life_expectancy")].groupby("year")
    unisex = life[["low", "median", "high"]].mean()
    people = rows[rows["variable"] == "population"].set_index("year")["median"] / 1e6
    numbers = {}
    if len(unisex):
        numbers["un_life_expectancy_2060"] = np.interp(2060.5, unisex.index, unisex["median"])
        numbers["un_life_expectancy_width_2100"] = (unisex["high"] - unisex["low"]).iloc[-1]
    for name, variable, scale in [
        ("fertility", "total_fertility", 1),
        ("population", "population", 1e-6),
    ]:
        if len(last := rows[rows["variable"] == variable].nlargest(1, "year")):
            numbers[f"un_{name}_width_2100"] = scale * (last["high"] - last["low"]).item()
    if {2065, 2100} <= set(people.index):
        numbers["un_population_2100"] = people[2100]
        numbers["un_population_does_not_rise_after_2065"] = people[2100] <= people[2065]
    return {name: float(value) for name, value in numbers.items()}
