"""The layout that most of the evidence shares: a market series beside a demographic one."""

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn

MY = ("my", "MY ratio")
MY_CHANGE = ("my_change", "Change in the MY ratio")


def pair(
    series: pd.DataFrame, market: tuple[str, str], unit: str, demography: tuple[str, str]
) -> Drawn:
    """Two columns of `series`, each given with its label, on a scale of its own."""
    numbers = series[[market[0], demography[0]]].dropna(how="all")
    figure, left = style.panels()
    right = left.twinx()
    left.plot(numbers[market[0]].dropna(), label=f"{market[1]} (left)")
    right.plot(
        numbers[demography[0]].dropna(), "--", color=style.RED, label=f"{demography[1]} (right)"
    )
    if numbers[market[0]].min() < 0:
        style.zero_line(left)
    if demography == MY_CHANGE:  # one zero line for both scales
        for axes in (left, right):
            reach = max(map(abs, axes.get_ylim()))
            axes.set_ylim(-reach, reach)
    left.set(xlabel="Year", ylabel=unit)
    right.set(ylabel=demography[1])
    right.grid(False)
    right.spines["right"].set_visible(True)
    style.legend_below(figure)
    late = [
        f"{label}: the data start in {start}, later than the sample."
        for column, label in (market, demography)
        if (start := numbers[column].first_valid_index()) and start > series.index.min()
    ]
    if demography == MY_CHANGE and numbers["my_change"].idxmax() == 1918:
        late.append("The spike of 1918 is a passing dip in the count of residents aged 20 to 29.")
    return Drawn(figure, numbers.reset_index(), " ".join(late))
