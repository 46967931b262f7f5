"""Value a fund on the first 1 January, and follow it through the scenarios."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.fund.balance_sheet import Paths, Terms, project, promises
from agecurve.pensions.fund.best_estimate import BestEstimate
from agecurve.pensions.fund.members import Members
from agecurve.pensions.scenarios.economy_paths import log_price_coefficients
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress
from agecurve.pensions.schemes import draws
from agecurve.pensions.schemes.society import Economy
from agecurve.pensions.submodels.death_rates import LAST_AGE

LAST_VALUED_AGE = 110  # of the youngest member; later there is hardly a liability to divide by
PLAUSIBLE_RATIOS = 0.01, 100.0  # beyond which the assets must be in another unit


class Fund:
    """The members' pensions under one model's mortality.

    A member is paid on each 1 January on which they are alive and have reached the pension age.
    The members die at their sex's and age's rate exactly, as those of a large fund do.
    """

    def __init__(self, model: Model, members: Members, terms: Terms) -> None:
        horizon = min(terms.horizon, max(LAST_VALUED_AGE - members.youngest, 0))
        self.model, self.members = model.under("real_world"), members
        self.terms = replace(terms, horizon=horizon)
        self.estimates = [
            BestEstimate(model, lives, members.youngest, terms.pension_age, horizon)
            for lives in model.lives
        ]
        self.pensions = members.pensions[:, members.youngest :, None]
        pairs = zip(self.estimates, self.pensions, strict=True)
        self.cash_flows = np.sum([best.payments(0, own) for best, own in pairs], axis=0)

    def present_values(self) -> Array:
        """C(τ) P(τ) for each τ years ahead, from 0, in the unit of the members' pensions.

        C is the best estimate of the payment without indexation, and P the nominal zero-coupon
        price on the first 1 January. The sum over τ is the liability.
        """
        maturities = np.arange(len(self.cash_flows), dtype=float)
        level, loadings = log_price_coefficients(self.model, 1, maturities)
        factors = self.model.expected_term_factors(1)[0]
        return self.cash_flows[:, 0] * np.exp(level[0] + loadings @ factors)

    def assets(self) -> float:
        """The assets on the first 1 January, before that day's payment.

        They are `terms.assets`, or else `terms.funding_ratio` times the liability, in the unit of
        the members' pensions.

        Raises:
            InputError: If the given assets are so far from the liability that their unit is wrong.
        """
        liability = float(self.present_values().sum())
        if self.terms.assets is None:
            return (self.terms.funding_ratio or 0.0) * liability
        if not PLAUSIBLE_RATIOS[0] < self.terms.assets / liability < PLAUSIBLE_RATIOS[1]:
            raise InputError(
                f"fund.assets: they are {self.terms.assets / liability:.3g} times the liability. "
                "Give them in the unit of the members' pensions."
            )
        return self.terms.assets

    def expected_payments(self, block: draws.Block | None = None) -> list[Array]:
        """For each year to the horizon, the payments then expected, as (years ahead, scenario).

        Deaths and best estimates are those of the block's scenarios, or else the first estimate.
        """
        horizon, youngest = self.terms.horizon, self.members.youngest
        calendar = range(self.model.first_year, self.model.first_year + horizon + 1)
        drawn = block.death_rates(self.model, horizon) if block else None
        expected = [self.cash_flows, *[np.zeros(1)] * horizon]
        for sex, (best, pensions) in enumerate(zip(self.estimates, self.pensions, strict=True)):
            rates = best.lives.central_periods(calendar)[..., None] if drawn is None else drawn[sex]
            surprises = best.surprises(block.paths, horizon)[..., block.kept] if block else None
            for t in range(1, horizon + 1):
                pensions = pensions[:-1] * np.exp(-rates[t - 1, youngest + t - 1 : LAST_AGE])
                known = None if surprises is None else surprises[t]
                expected[t] = expected[t] + best.payments(t, pensions, known)
        return expected

    def under(self, stress: Stress) -> "Fund":
        """With the stress's mortality, which the fund learns of during the first year."""
        if not stress.life_expectancy:
            return self
        stressed = Fund(stress.demography(self.model), self.members, self.terms)
        stressed.cash_flows = self.cash_flows
        return stressed


def value(fund: Fund, scenarios: int, seed: int, stress: Stress = NO_STRESS) -> xr.Dataset:
    """The cash flows, liability and duration; and the paths in percent, with each risk's part.

    The duration is Σ τ C(τ) P(τ) / Σ C(τ) P(τ). `risk_sd` is the s.d. of the funding ratio when
    one risk acts alone. Rates include inflation, and stocks are their return above cash.
    """
    model, members, fund = fund.model, fund.members, fund.under(stress)
    assets, terms, central = fund.assets(), fund.terms, fund.expected_payments()
    stressed = stress.demography(model) if stress.ages else None
    found: dict[str, list[Paths]] = defaultdict(list)
    calm: Economy | None = None
    for block in draws.blocks(model, terms.horizon + 1, range(scenarios), seed):
        economy = block.economy(model, stress, block.people(stressed) if stressed else None)
        if calm is None or calm.cash.shape != economy.cash.shape:  # the last block may be smaller
            calm = block.calm_economy(model, stress)
        own = fund.expected_payments(block)
        cases: dict[str, tuple[list[Array], Economy]] = {
            "all": (own, economy),
            "longevity": (own, calm),
            "rates": (central, economy._replace(stocks=economy.cash + calm.stocks - calm.cash)),
            "stocks": (central, calm._replace(stocks=calm.cash + economy.stocks - economy.cash)),
        }
        for risk, (expected, markets) in cases.items():
            found[risk].append(project(promises(expected, markets), markets, terms, assets))
    paths = {risk: 100 * np.concatenate(parts, axis=-1) for risk, parts in found.items()}

    values = fund.present_values()
    ahead, dates = np.arange(len(values)), ("date", "scenario")
    return xr.Dataset(
        {
            "payment": ("year", fund.cash_flows[:, 0]),
            "present_value": ("year", values),
            "liability": values.sum(),
            "duration": ahead @ values / values.sum(),
            "assets": assets,
            "funding_ratio": (dates, paths["all"][0]),
            "purchasing_power": (dates, paths["all"][1]),
            "risk_sd": (("risk", "date"), [x[0].std(axis=1, ddof=1) for x in paths.values()]),
        },
        {
            "year": model.first_year + ahead,
            "date": model.first_year + np.arange(terms.horizon + 1),
            "scenario": np.arange(scenarios),
            "risk": list(paths),
        },
        {"members": members.headcount, "stylised": int(members.stylised), "country": model.country},
    )
