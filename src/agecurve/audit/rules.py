"""How near a rebuilt number must lie. docs/reference/verdicts.md states these rules."""

from agecurve.audit.claims import Claim
from agecurve.audit.proofs import Span, rounds_from

CLOSE_SHARE = {"solved": 0.02, "simulated": 0.05, "estimated": 0.10}
ESTIMATED_SHARE = 0.02
WEAK_SHARE = 0.25
PASSES = ("reproduced", "close")
_ROUNDING = 1 + 1e-9  # 0.3 - 0.2 is within 0.1


def tolerance(claim: Claim, monte_carlo_error: float = 0.0) -> float:
    """How far from the published number a rebuilt one may lie and count as reproduced."""
    match claim.kind:
        case "solved":
            return claim.last_digit
        case "simulated":
            return claim.last_digit + 2 * monte_carlo_error
        case "estimated":
            size = abs(float(claim.published))
            coarse = claim.last_digit > CLOSE_SHARE["estimated"] * size  # "twice" is not 2.8
            return max(claim.last_digit / (2 if coarse else 1), ESTIMATED_SHARE * size)
    return 0.0


def compare(claim: Claim, rebuilt: float, monte_carlo_error: float = 0.0) -> str:
    """`reproduced`, `close`, `differs` or `misprint`."""
    if claim.kind == "statement":
        verdict = "reproduced" if rebuilt == 1 else "differs"
    elif (gap := abs(rebuilt - float(claim.published))) <= _ROUNDING * tolerance(
        claim, monte_carlo_error
    ):
        verdict = "reproduced"
    else:
        verdict = "close" if _is_close(claim, rebuilt, gap) else "differs"
    accused = claim.flag == "misprint" and verdict != "reproduced"
    return "misprint" if accused and paper_sides_with(claim, rebuilt) else verdict


def paper_sides_with(claim: Claim, rebuilt: float) -> bool:
    """Whether the paper's other numbers rule out the published one, and lie nearer to ours."""
    if claim.implied is None:
        return False
    if claim.kind == "statement":
        return claim.implied.high == 0 == rebuilt
    published = float(claim.published)
    ours, theirs = (claim.implied.distance(Span(x, x)) for x in (rebuilt, published))
    return claim.implied.distance(rounds_from(claim.published)) > 0 and ours < theirs


def is_weak(claim: Claim, rebuilt: float) -> bool:
    """Whether a pass rests on a band so wide that the number's size, or sign, is not ours."""
    if claim.kind == "statement":
        return False
    published = float(claim.published)
    allowed = max(claim.last_digit / 2, WEAK_SHARE * abs(published))
    return abs(rebuilt - published) > allowed * _ROUNDING


def _is_close(claim: Claim, rebuilt: float, gap: float) -> bool:
    own = []  # the paper's own measures of uncertainty
    if claim.low is not None and claim.high is not None:
        own.append(claim.low <= rebuilt <= claim.high)
    if claim.se is not None:
        own.append(gap <= 2 * claim.se * _ROUNDING)
    if claim.kind == "estimated" and own:
        return any(own)
    return gap <= CLOSE_SHARE[claim.kind] * abs(float(claim.published)) * _ROUNDING
