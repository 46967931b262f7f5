"""The closed forms of the financial model."""

from agecurve.config import pensions_market
from agecurve.pensions.findings.market import market_numbers, market_summary
from agecurve.pensions.market.term_structure import Market
from agecurve.steps import Outputs


def market(parameters: pensions_market.Market) -> Outputs:
    summary = market_summary(Market(**parameters.model_dump()))
    return {"summary": summary, "numbers": market_numbers(summary)}
