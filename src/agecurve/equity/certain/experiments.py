"""The comparisons of sections 2 and 3. Each gives one row for each economy and pyramid.

Rates are in percent a year. Consumption and utility are those of the cohort that is young in the
row's pyramid.
"""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array
from agecurve.equity.certain import exchange, family, lifecycle, production
from agecurve.equity.certain.calibration import Calibration, model_my_ratio, periods_per_stage
from agecurve.equity.certain.lifecycle import STAGE_YEARS

AnyEquilibrium = exchange.Equilibrium | family.Equilibrium | production.Equilibrium


def _describe(solved: AnyEquilibrium, dividends: Array | float, **columns: object) -> pd.DataFrame:
    prices = solved.equity_prices
    young, middle, retired = solved.consumption.T
    return pd.DataFrame(
        {
            **columns,
            "pyramid": [1, 2],
            "price": prices,
            "price_ratio": prices[1] / prices[0],
            "dividend": dividends,
            "pd": lifecycle.price_dividend(prices, dividends, STAGE_YEARS),
            "pe": lifecycle.price_earnings(prices, dividends, STAGE_YEARS),
            "rate": lifecycle.annual_rate(solved.bond_prices, STAGE_YEARS),
            "consumption_young": young,
            "consumption_middle": middle,
            "consumption_retired": retired,
            "savings_young": solved.savings[:, 0],
            "residual": solved.residual,
        }
    )


def plain(calibration: Calibration) -> pd.DataFrame:
    """The exchange economy of section 2, equations (1) to (5), with a row for each pyramid.

    `smooth_excess_demand` is the excess demand for goods if bonds cost δ, so that everyone would
    consume the same at every age.

    Args:
        calibration: The cohorts, wages, dividend and preferences.
    """
    economy, cohorts = calibration.economy, np.array(calibration.cohorts)
    solved = exchange.solve(economy, cohorts)
    wages = np.array(economy.wages)
    wage_bill = lifecycle.aggregate(cohorts, wages)
    output = wage_bill + economy.dividend
    smooth = lifecycle.plan(
        np.full(3, economy.discount), wages, economy.weights, economy.risk_aversion
    )
    return _describe(
        solved,
        economy.dividend,
        large=calibration.large,
        small=calibration.small,
        risk_aversion=economy.risk_aversion,
        wage=wages.max(),
        wage_bill=wage_bill,
        output=output,
        utility=lifecycle.utility(solved.consumption, economy.discount, economy.risk_aversion),
        smooth_excess_demand=lifecycle.aggregate(cohorts, smooth.consumption) - output,
    )


def cohorts_and_curvature(
    calibration: Calibration, smalls: Sequence[float], risk_aversions: Sequence[float]
) -> pd.DataFrame:
    """Table 1: `plain` for each size of the small cohort with each risk aversion.

    Args:
        calibration: All the other parameters. The dividend follows the cohorts' sizes.
        smalls: The values of n, in the unit of the large cohort.
        risk_aversions: The values of α.
    """
    grid = [(small, alpha) for alpha in risk_aversions for small in smalls]
    frames = [plain(calibration._replace(small=n, risk_aversion=alpha)) for n, alpha in grid]
    return pd.concat(frames, ignore_index=True)


def institutions(
    calibration: Calibration, together: family.Family, patient_discount: float
) -> pd.DataFrame:
    """Table 2, by (6) and (7): each institution alone, all three, and all with more patience.

    `tax` and the columns `*_of_income` and `*_of_wages` are in percent. `bequest` is what one
    retired agent leaves, and `inheritance` what one heir gets, in goods.

    Args:
        calibration: The plain economy.
        together: The bequest share β, the child's weight η and the pension θ.
        patient_discount: δ of the last variant, over 20 years.
    """
    variants = {
        "plain": (calibration, family.Family()),
        "bequests": (calibration, family.Family(bequest_share=together.bequest_share)),
        "children": (calibration, family.Family(child_weight=together.child_weight)),
        "pension": (calibration, family.Family(pension=together.pension)),
        "all": (calibration, together),
        "patient": (calibration._replace(discount=patient_discount), together),
    }
    cohorts = np.array(calibration.cohorts)
    income, wage_bill = plain(calibration)[["output", "wage_bill"]].to_numpy().T
    frames = []
    for variant, (case, parameters) in variants.items():
        solved = family.solve(case.economy, case.cohorts, parameters)
        frames.append(
            _describe(
                solved,
                case.economy.dividend,
                variant=variant,
                discount=case.discount,
                **parameters._asdict(),
                bequest=solved.bequests,
                tax=100 * solved.taxes,
                inheritance=solved.bequests * cohorts / cohorts[::-1],
                bequests_of_income=100 * cohorts * solved.bequests / income,
                bequests_of_wages=100 * cohorts * solved.bequests / wage_bill,
                pensions_of_income=100 * cohorts * parameters.pension / income,
            )
        )
    return pd.concat(frames, ignore_index=True)


def adjustment_costs(calibration: Calibration, firms: Iterable[production.Firm]) -> pd.DataFrame:
    """Table 3, equations (8) to (15), but for its last columns, which are `plain`.

    Args:
        calibration: The cohorts, the preferences, and the wages that give each age's efficiency.
        firms: One technology for each economy; the paper varies only the adjustment cost γ.
    """
    economy, frames = calibration.economy, []
    for firm in firms:
        solved = production.solve(economy, calibration.cohorts, firm)
        frames.append(
            _describe(
                solved,
                solved.dividends,
                **firm._asdict(),
                capital=solved.capital,
                output=solved.output,
                investment=solved.investment,
                wage=solved.wage,
                utility=lifecycle.utility(
                    solved.consumption, economy.discount, economy.risk_aversion
                ),
            )
        )
    return pd.concat(frames, ignore_index=True)


def cycle(economy: exchange.Economy, cohorts: Array, period_years: int) -> pd.DataFrame:
    """Figure 4: prices and rates over the cycle in short periods, under budget (16).

    `rate` is the yield of a one-period bond. `long_rate` is that of a 20-year bond, whose price is
    the product of the one-period prices over its life.

    Args:
        economy: Wages, dividend and preferences, per period.
        cohorts: The sizes of the entering cohorts over one cycle.
        period_years: The length of a period; it divides 20.
    """
    solved = exchange.solve(economy, cohorts)
    long_bond = lifecycle.over_life(solved.bond_prices, periods_per_stage(period_years))
    return pd.DataFrame(
        {
            "pyramid": np.arange(1, len(cohorts) + 1),
            "period_years": period_years,
            "cohort": cohorts,
            "my": model_my_ratio(cohorts, economy.ages),
            "price": solved.equity_prices,
            "dividend": economy.dividend,
            "pe": lifecycle.price_earnings(solved.equity_prices, economy.dividend, period_years),
            "rate": lifecycle.annual_rate(solved.bond_prices, period_years),
            "long_rate": lifecycle.annual_rate(long_bond.prod(axis=1), STAGE_YEARS),
            "residual": solved.residual,
        }
    )
