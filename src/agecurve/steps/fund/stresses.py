"""The people, the fund and the plans under each stress."""

from collections.abc import Mapping

import pandas as pd

from agecurve.common.seeds import derive_seed
from agecurve.config.fund import FundSettings, StressSettings
from agecurve.config.schemes import Schemes
from agecurve.pensions.findings.fund import stress_numbers
from agecurve.pensions.fund.stresses import compare_stresses
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.stress import Stress
from agecurve.steps import Outputs
from agecurve.steps.fund.valuation import fund_of
from agecurve.steps.schemes.chunk import design_of


def stresses(
    model: Model,
    members: pd.DataFrame | None,
    fund: FundSettings,
    schemes: Schemes,
    named: Mapping[str, StressSettings],
    seed: int,
) -> Outputs:
    if schemes.basis != "today":  # its cohorts were chosen for another first year
        schemes = schemes.model_copy(update={"cohorts": None})
    found = compare_stresses(
        fund_of(model, members, fund),
        design_of(schemes, model.first_year),
        {name: Stress(**stress.model_dump()) for name, stress in named.items()},
        schemes.side_count,
        derive_seed(seed, model.name),
    )
    return {"summary": found, "numbers": stress_numbers(found)}
