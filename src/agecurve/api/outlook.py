"""The life-cycle economy on a country's actual cohorts."""

from typing import Any

import pandas as pd

from agecurve.api.tables import load_table
from agecurve.common.countries import USA, country_code
from agecurve.config.equity import Certain
from agecurve.config.outlook import Outlook, Transition
from agecurve.config.validate import validate_section
from agecurve.data.catalog import table
from agecurve.data.checks import checked
from agecurve.data.graduate import single_ages
from agecurve.equity.certain.calibration import Calibration
from agecurve.errors import InputError
from agecurve.outlook import stocks


def solve_transition(
    country: str = USA,
    ages: pd.DataFrame | None = None,
    *,
    last_year: int = 2060,
    data: str = "packaged",
    **settings: Any,
) -> pd.DataFrame:
    """Prices in the equity paper's 15-period economy, when cohorts have a country's sizes.

    Everyone foresees all cohorts. In each four-year period their savings equal the price `q[t]` of
    equity, and bonds return as much as it does: `1 + r[t] = (D + q[t+1]) / q[t]`. Cohorts are taken
    over their log-linear trend, and lie on it before and after the data.

    Args:
        country: Its ISO code or English name. A cohort is the UN's count of those aged 20, from
            1950 to 2100. For the US it is births, as in `outlook/figure_stocks`.
        ages: Your own population in place of those, with the columns `year`, `age` and
            `population`. It should include a projection, as prices depend on later cohorts.
        last_year: The end of the result, from 2040 to 2085.
        **settings: Keys under `equity.certain` or `outlook.transition`, such as `risk_aversion`.

    Returns:
        By year, the price-earnings ratio `pe`, the equity `price` over its steady state, and the
        real `rate` in percent a year.

    Example:
        >>> solve_transition(country="JPN").loc[2020, "pe"].round().item()
        19.0
    """
    margins = {key: settings.pop(key) for key in Transition.model_fields if key in settings}
    section = validate_section(Outlook, {"last_year": last_year, "transition": margins})
    calibration = Calibration(**validate_section(Certain, settings).model_dump())
    try:
        code = country_code(str(country))
    except ValueError as error:
        raise InputError(f"country {error}.") from None
    if ages is not None:
        ages = checked(ages, table("ages"), "The argument ages")
    elif code != USA:
        ages = load_table("world_ages", data=data)
    if ages is None:
        births, people = (load_table(name, data=data) for name in ("us_births", "us_population"))
        newborn = people.query("age == 0").set_index("year")["population"]
        cohorts = stocks.detrended_cohorts(births.set_index("year")["births"], newborn)
    else:
        counts = single_ages(ages, code).pivot(index="year", columns="age", values="population")
        cohorts = stocks.entering_cohorts(counts)
    path = stocks.solve(calibration, cohorts, section.last_year, **section.transition.model_dump())
    years = stocks.yearly(path.periods, section.last_year)
    return years.assign(price=years["pe"] / path.steady_pe)[["pe", "price", "rate"]]
