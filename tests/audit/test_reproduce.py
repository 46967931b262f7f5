from agecurve.audit.reproduce import drifts

REFERENCE = {"t": {"solved": 100.0, "drawn": 1.0, "drawn_mcse": 0.01, "max_error": 1e-9}}


def drifted(**changes):
    values = {k: v for k, v in (REFERENCE["t"] | changes).items() if v is not None}
    return [line.split(":")[0] for line in drifts({"t": values}, REFERENCE)]


def test_rounding_and_monte_carlo_error_are_no_drift():
    assert drifted(solved=100.0001, drawn=1.03, max_error=1e-7) == []


def test_every_other_change_is_listed():
    assert drifted(solved=100.01, drawn=1.1) == ["t/drawn", "t/solved"]
    assert drifted(solved=None, new=1) == ["t/new", "t/solved"]
    assert drifted(solved=float("nan")) == ["t/solved"]
