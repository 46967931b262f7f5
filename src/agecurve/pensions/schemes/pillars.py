"""Two pillars side by side: the best mix of them, and the cost of building the funded one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.schemes import measures
from agecurve.pensions.schemes.careers import Career
from agecurve.pensions.schemes.contracts.interface import Flows
from agecurve.pensions.schemes.design import Design

FUNDED_SHARES = np.arange(0.0, 101, 5)  # percent
RISK_AVERSIONS = (1.0, 2.0, 3.0, 5.0, 7.0, 10.0)


def both_pillars(life: Career, design: Design) -> tuple[Flows, Flows, float]:
    """Pay-as-you-go and a personal account at one contribution rate, and the opening capital."""
    plan = replace(design.blends[design.most_funded], benefit=None)
    opening = life.opening(plan.contribution, plan.assumed_return)
    return plan.pay_as_you_go(life), plan.account(life, opening), opening


def utility_by_share(
    shared: Array, own: Array, weights: Array, risk_aversions: Sequence[float]
) -> Array:
    """Σ_a weight_a · u(f · own_a + (1 - f) · shared_a), for 100 f in `FUNDED_SHARES`.

    Args:
        shared: The pay-as-you-go pension, as (age, scenario), in real wages of the first year.
        own: The pension from a personal account, likewise.
        weights: The `measures.utility_weights`, which cover the last ages.
        risk_aversions: The values of γ in the u of `measures.total_utility`.

    Returns:
        An array (funded share, risk aversion, scenario).
    """
    shared, own = shared[-len(weights) :], own[-len(weights) :]
    mixes = (share * own + (1 - share) * shared for share in FUNDED_SHARES / 100)
    return np.array(
        [[measures.total_utility(mix, weights, gamma) for gamma in risk_aversions] for mix in mixes]
    )


def mixes(life: Career, design: Design) -> xr.DataArray:
    """A cohort's `utility_by_share`, summed over scenarios: (switch, funded share, risk aversion).

    With the switch `ignored`, the personal account has always existed. With it `paid`, the account
    starts empty and receives (1 - legacy) τw a year, since the rest pays the pensions earned before
    the first year. The cohort then also keeps the share of its pay-as-you-go pension that it had
    `earned` by that year. The funded shares are in percent.
    """
    shared, own, _ = both_pillars(life, design)
    saved = design.blends[design.most_funded].account(life, saved=1 - life.legacy)
    pensions = {"ignored": own.pension, "paid": saved.pension + life.earned * shared.pension}
    weights = measures.utility_weights(life, design.impatience)
    aversions = sorted({*RISK_AVERSIONS, design.risk_aversion})
    utility = [utility_by_share(shared.pension, x, weights, aversions) for x in pensions.values()]
    labels = {"switch": list(pensions), "funded_share": FUNDED_SHARES, "risk_aversion": aversions}
    return xr.DataArray(np.sum(utility, axis=-1), labels)


def trial(life: Career, design: Design) -> xr.Dataset:
    """What `diversification` needs of one cohort, by scenario.

    `utility` is that of `utility_by_share` at the design's risk aversion, and `weight` is
    Σ_a weight_a. `pension` is Σ_a weight_a pension_a / `weight`, in real wages of the first year,
    for pay-as-you-go and then for the personal account.
    """
    shared, own, _ = both_pillars(life, design)
    weights = measures.utility_weights(life, design.impatience)
    utility = utility_by_share(shared.pension, own.pension, weights, [design.risk_aversion])[:, 0]
    weight = weights.sum(axis=0)
    means = [(weights * x.pension[-len(weights) :]).sum(axis=0) / weight for x in (shared, own)]
    return xr.Dataset(
        {
            "utility": (("funded_share", "scenario"), utility),
            "weight": ("scenario", weight),
            "pension": (("pillar", "scenario"), np.array(means)),
        }
    )


def diversification(trials: xr.Dataset, design: Design) -> xr.Dataset:
    """Whether two pillars are better than one, from `trial`s by case and cohort.

    `gain_from_mixing` is the certainty equivalent at the `best_funded_share` over that of the
    better pillar alone, less 1, in percent. `correlation` is that of the pillars' log pensions.

    A mix `diversifies` if it beats a lower and a higher share by twice the Monte Carlo error.
    Utility is concave in the share, so it then beats both pillars, whose own certainty equivalents
    may be too noisy to show that.
    """
    labels = ("case", "cohort")
    utility = trials["utility"].transpose("funded_share", *labels, "scenario").to_numpy()
    weight = trials["weight"].transpose(*labels, "scenario").to_numpy()
    whole, left_out = measures.jackknife(utility, weight, design.risk_aversion)

    def gain(equivalents: Array) -> Array:
        return 100 * (equivalents.max(axis=0) / equivalents[[0, -1]].max(axis=0) - 1)

    best = whole.argmax(axis=0)[None]
    error = measures.jackknife_error(np.take_along_axis(left_out, best[..., None], 0) - left_out)
    beaten, place = whole.max(axis=0) - whole > 2 * error, np.arange(len(whole))[:, None, None]
    diversifies = (beaten & (place < best)).any(axis=0) & (beaten & (place > best)).any(axis=0)
    shared, own = (xr.DataArray(np.log(trials["pension"].isel(pillar=p))) for p in (0, 1))
    return xr.Dataset(
        {
            "best_funded_share": (labels, FUNDED_SHARES[best[0]]),
            "diversifies": (labels, diversifies.astype(int)),
            "gain_from_mixing": (labels, gain(whole)),
            "gain_from_mixing_mcse": (labels, measures.jackknife_error(gain(left_out))),
            "correlation": xr.corr(shared, own, "scenario").transpose(*labels),
        }
    )
