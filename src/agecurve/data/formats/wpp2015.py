"""The UN's World Population Prospects as the R packages wpp2015 and wpp2022 hold them."""

import io

import pandas as pd


def read_wpp_text(content: bytes) -> pd.DataFrame:
    """`code` (the UN's number of a country), `year` and `value`, summed over any age groups.

    A period such as `2015-2020` runs from July to July, and stands under its middle year, 2018.
    """
    frame = pd.read_csv(io.BytesIO(content), sep="\t", encoding="latin-1")
    years = {name: int(name[:4]) + 3 * ("-" in name) for name in frame if name[:4].isdigit()}
    totals = frame.groupby("country_code")[list(years)].sum(min_count=1).rename(columns=years)
    return totals.rename_axis(index="code", columns="year").stack().rename("value").reset_index()
