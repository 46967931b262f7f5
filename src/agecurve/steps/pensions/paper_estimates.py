"""The numbers that the paper gives of its estimates."""

from agecurve.pensions.findings.estimates import estimate_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.steps import Numbers


def paper_estimates(model: Model) -> Numbers:
    return estimate_numbers(model)
