"""The pension contracts. Each is a dataclass whose fields are keys of a plan."""

from agecurve.pensions.schemes.contracts.blend import Blend
from agecurve.pensions.schemes.contracts.defined_benefit import DefinedBenefit
from agecurve.pensions.schemes.contracts.notional import Notional
from agecurve.pensions.schemes.contracts.solidarity import Solidarity

KINDS: dict[str, type] = {
    "blend": Blend,
    "notional": Notional,
    "defined_benefit": DefinedBenefit,
    "solidarity": Solidarity,
}
