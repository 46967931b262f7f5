"""Table 5, and what section 5.3 says of expectations and risk premia."""

import xarray as xr

from agecurve.common.yield_models import model_id
from agecurve.yields.findings.bands import Numbers, centre, covers, negative
from agecurve.yields.sampling.draws import band, with_mcse


def correlation_numbers(correlations: xr.DataArray) -> Numbers:
    """Each median with `_low` and `_high`, from `analysis.premia.correlation_draws`."""
    draws = correlations.stack(cell=["model", "activity", "maturity"]).transpose("draw", "cell")
    ids = [
        f"correlation_{activity}_{model_id(model)}_{n}q{end}"
        for end in ("_low", "", "_high")
        for model, activity, n in draws.indexes["cell"]
    ]
    values = draws.to_numpy()
    return with_mcse(lambda rows: dict(zip(ids, band(values[rows]).flat, strict=True)), len(values))


def premium_statements(premia: xr.Dataset) -> Numbers:
    """At the longest maturity. One that needs recessions or activity is left out without them."""
    longest = premia.sel(maturity=premia["maturity"].max())
    expectation = centre(longest["expectation"], model="F-AFNS")
    premium, plain = (centre(longest["premium"], model=model) for model in ("F-AFNS", "AFNS"))
    numbers: Numbers = {
        "expectation_dominates": expectation.abs().mean() > premium.abs().mean()
        and expectation.std() > premium.std(),
        "premium_fluctuates_more": premium.diff().std() > expectation.diff().std(),
    }
    if (recession := longest["recession"].to_series()).any():
        changes = expectation.diff()[recession].groupby((~recession).cumsum()[recession]).sum()
        numbers["expectation_falls_in_recessions"] = (changes < 0).mean() >= 0.8
    if (below := negative(longest["correlation"])).size:
        numbers["premium_countercyclical"] = bool(below.sel(model="F-AFNS").all())
        numbers["afns_premium_not_countercyclical"] = not below.sel(model="AFNS").any()
    if covers(premium, 1965, 2015):
        gap = plain - premium
        numbers["afns_premium_higher_then_lower"] = gap[:"1977"].mean() > 0 > gap.tail(40).mean()
    return numbers
