"""Value a fund, and follow it through the scenario set's own scenarios."""

import logging

import pandas as pd

from agecurve.common.seeds import derive_seed
from agecurve.config.fund import FundSettings, StressSettings
from agecurve.errors import InputError
from agecurve.pensions.findings.fund import fund_numbers
from agecurve.pensions.fund.balance_sheet import Terms
from agecurve.pensions.fund.members import stylised, tally
from agecurve.pensions.fund.valuation import LAST_VALUED_AGE, Fund, value
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.stress import NO_STRESS, Stress
from agecurve.steps import Outputs

log = logging.getLogger("agecurve")


def fund_of(model: Model, members: pd.DataFrame | None, fund: FundSettings) -> Fund:
    if members is None and fund.assets is not None:
        raise InputError(fund.NO_UNIT)
    people = stylised(model, fund.pension_age) if members is None else tally(members, model)
    return Fund(model, people, Terms(**fund.terms))


def valuation(
    model: Model,
    members: pd.DataFrame | None,
    fund: FundSettings,
    seed: int,
    stress: StressSettings | None = None,
) -> Outputs:
    valued = fund_of(model, members, fund)
    if valued.terms.horizon < fund.horizon:
        log.warning(
            "The fund is followed for fewer than %d years: by then all its members are over %d.",
            fund.horizon,
            LAST_VALUED_AGE,
        )
    shock = Stress(**stress.model_dump()) if stress else NO_STRESS
    found = value(valued, fund.scenarios, derive_seed(seed, model.name), shock)
    cash_flows = found["payment"].to_dataframe().reset_index()
    return {"valuation": found, "cash_flows": cash_flows, "numbers": fund_numbers(found)}
