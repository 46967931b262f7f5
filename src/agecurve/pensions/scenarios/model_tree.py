"""The layout of `model.nc`. Files of earlier releases lack the later options, and still open."""

import json
from dataclasses import asdict, fields
from typing import TYPE_CHECKING, Any

import xarray as xr

from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.estimates import SHOCKS, Estimates
from agecurve.pensions.scenarios.lives import sexes_in
from agecurve.pensions.submodels.death_rates import factor_names

if TYPE_CHECKING:
    from agecurve.pensions.scenarios.model import Model

_NO_OPTION = ("estimates", "population", "market", "sexes", "start_curve", "warnings")


def tree_of(model: "Model") -> xr.DataTree:
    options = {f.name: getattr(model, f.name) for f in fields(model) if f.name not in _NO_OPTION}
    pairs = ("shock", "other_shock")
    joint = xr.Dataset(
        {
            "population": ("age", model.population),
            "correlation": (pairs, model.correlation),
            "empirical_correlation": (pairs, model.empirical_correlation.to_numpy()),
        },
        {"shock": list(SHOCKS)},
        {
            "country": model.country,
            "options": json.dumps(options),
            "market": json.dumps(asdict(model.market), default=list),
        },
    )
    groups = {"joint": joint, **model.estimates._asdict()}
    for sex, (group, country, people) in model.sexes.items():
        groups |= dict(zip(factor_names(sex), (group, country), strict=True))
        joint[f"population_{sex}"] = ("age", people)
    if model.start_curve is not None:
        maturities, yields = model.start_curve
        joint["start_curve"] = xr.DataArray(yields, {"maturity": maturities})
    tree = xr.DataTree.from_dict(groups)
    tree.attrs = attributes(model)
    return tree


def attributes(model: "Model") -> dict[str, str]:
    """What `model.nc` and a scenario set say of themselves. `warnings` has one on each line."""
    return {"measure": model.measure, "warnings": "\n".join(model.warnings)}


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
