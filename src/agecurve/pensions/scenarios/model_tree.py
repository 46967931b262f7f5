"""The layout of `model.nc`. Files of earlier releases lack the later options, and still open."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.estimates import SHOCKS, Estimates
from agecurve.pensions.scenarios.lives import sexes_in
from agecurve.pensions.submodels.death_rates import factor_names

_NO_OPTION = ("estimates", "population", "market", "sexes", "start_curve", "warnings")


def tree_of(fields: Mapping[str, Any], correlation: Array, empirical: Array) -> xr.DataTree:
    """From the arguments of `Model`, and Table 3 after and before its adjustment."""
    options = {name: value for name, value in fields.items() if name not in _NO_OPTION}
    pairs = ("shock", "other_shock")
    joint = xr.Dataset(
        {
            "population": ("age", fields["population"]),
            "correlation": (pairs, correlation),
            "empirical_correlation": (pairs, empirical),
        },
        {"shock": list(SHOCKS)},
        {
            "country": fields["country"],
            "options": json.dumps(options),
            "market": json.dumps(asdict(fields["market"]), default=list),
        },
    )
    groups = {"joint": joint, **fields["estimates"]._asdict()}
    for sex, (group, country, people) in fields["sexes"].items():
        groups |= dict(zip(factor_names(sex), (group, country), strict=True))
        joint[f"population_{sex}"] = ("age", people)
    if fields["start_curve"] is not None:
        maturities, yields = fields["start_curve"]
        joint["start_curve"] = xr.DataArray(yields, {"maturity": maturities})
    tree = xr.DataTree.from_dict(groups)
    tree.attrs = attributes(fields["measure"], fields["warnings"])
    return tree


def attributes(measure: str, warnings: Sequence[str]) -> dict[str, str]:
    """What `model.nc` and a scenario set say of themselves. `warnings` has one on each line."""
    return {"measure": measure, "warnings": "\n".join(warnings)}


def fields_in(tree: xr.DataTree) -> dict[str, Any]:
    """The arguments of `Model`."""
    fits = {name: group.to_dataset() for name, group in tree.children.items()}
    joint = fits["joint"]
    return {
        "estimates": Estimates(*(fits[name] for name in Estimates._fields)),
        "population": joint["population"].to_numpy(),
        "market": Market(**json.loads(joint.attrs["market"])),
        "sexes": sexes_in(fits, joint) if "population_female" in joint else {},
        "start_curve": Curve.of(joint["start_curve"]) if "start_curve" in joint else None,
        "warnings": tuple(tree.attrs.get("warnings", "").splitlines()),
        "curve_fit": "shift",  # of a file that does not say
        **json.loads(joint.attrs["options"]),
    }
