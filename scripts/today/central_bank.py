"""Write today's market scenarios in the layout of the Dutch central bank's set."""

from pathlib import Path

import numpy as np

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.exhibits.central_bank import (
    CELLS_A_SCENARIO,
    MATURITIES,
    YEARS,
    write_central_bank_workbook,
)
from agecurve.exhibits.spreadsheets import require_room
from agecurve.pensions.market.estimation.quantities import elements
from agecurve.pensions.scenarios.economy_paths import log_price_coefficients
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import market_scenarios
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    require_room(job.params.scenarios * CELLS_A_SCENARIO)
    model = Model.from_tree(store.load(job.input.model))
    dates, seed = YEARS + 1, derive_seed(job.params.seed, model.name)
    market = market_scenarios(model, job.params.scenarios, dates, seed)
    (phi, psi), (real_phi, real_psi) = (
        log_price_coefficients(model, dates, np.arange(1.0, MATURITIES + 1), real)
        for real in (False, True)
    )
    write_central_bank_workbook(
        Path(job.output.workbook),
        market["term_factors"],
        market["stock_return"][:, :YEARS],
        market["inflation"][:, :YEARS],
        phi.T,
        psi,
        {"first_year": model.first_year, **elements(model.market)},
        (real_phi.T, real_psi),
        [f"These scenarios are {model.measure.replace('_', '-')}.", *model.warnings],
    )


run(main, globals())
