"""Section 5.3, half the migration, constant mortality volatility, and the UN's figures."""

import pandas as pd

from agecurve.common.seeds import derive_seed
from agecurve.pensions.findings.side_runs import SCENARIOS, side_runs
from agecurve.pensions.findings.united_nations import un_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.steps import Outputs


def other_runs(model: Model, un: pd.DataFrame | None, scenarios: int, seed: int) -> Outputs:
    official = {} if un is None else un_numbers(un, model.country)
    own_seed = derive_seed(seed, model.name)  # that of the scenario set
    results, numbers = side_runs(model, min(scenarios, SCENARIOS), own_seed, official)
    return {"results": results, "numbers": numbers | official}
