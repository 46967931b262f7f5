import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.audit.claims import Claim, read_claims
from agecurve.audit.scorecard import Departures, compare, scorecard
from agecurve.errors import InputError


def claim(kind="solved", published="50.0", **rest):
    return Claim(
        target="equity", id="x", exhibit="table_01", kind=kind, published=published, **rest
    )


def judged(claim, rebuilt=None, **departures):
    values = {"equity": {} if rebuilt is None else {"x": rebuilt}}
    return scorecard([claim], values, Departures(**departures)).iloc[0]


@pytest.mark.parametrize(
    ("stated", "rebuilt", "error", "verdict"),
    [
        (claim(), 50.1, 0, "reproduced"),
        (claim(), 50.11, 1, "close"),
        (claim(), 51.1, 0, "differs"),
        (claim(published="50"), 51, 0, "reproduced"),
        (claim("simulated"), 50.3, 0.1, "reproduced"),
        (claim("simulated"), 52.5, 0.1, "close"),
        (claim("simulated"), 52.6, 0.1, "differs"),
        (claim("estimated"), 51, 0, "reproduced"),
        (claim("estimated"), 55, 0, "close"),
        (claim("estimated"), 55.1, 0, "differs"),
        (claim("estimated", se=10), 69, 0, "close"),
        (claim("estimated", se=1), 53, 0, "differs"),
        (claim("estimated", low=49, high=70), 69, 0, "close"),
        (claim("estimated", low=49, high=70), 48, 0, "differs"),
        (claim("statement", "true"), 1, 0, "reproduced"),
        (claim("statement", "true"), 0, 0, "differs"),
        (claim(flag="misprint", note="its row says 60"), 60, 0, "misprint"),
        (claim(flag="misprint", note="its row says 60"), 50, 0, "reproduced"),
    ],
)
def test_the_rules(stated, rebuilt, error, verdict):
    assert compare(stated, rebuilt, error) == verdict


@given(st.sampled_from(["solved", "simulated", "estimated"]), st.floats(-9, 9), st.floats(1, 5))
def test_a_wider_gap_never_earns_a_better_verdict(kind, gap, factor):
    rank = ["reproduced", "close", "differs"].index
    assert rank(compare(claim(kind), 50 + gap)) <= rank(compare(claim(kind), 50 + factor * gap))


def test_a_difference_without_a_cause_says_so():
    assert judged(claim(), 70).note == "cause unknown"
    assert judged(claim(note="other data"), 70).note == "other data"


def test_a_claim_without_value_or_reason_fails():
    with pytest.raises(InputError, match="no rebuilt value and no reason: equity/x"):
        judged(claim())
    assert judged(claim(flag="unavailable", note="CRSP")).verdict == "unavailable"
    assert "stocks" in judged(claim(depends="stocks"), lacking=["stocks"]).note
    short = judged(claim(depends="archive:stocks"), lacking=["archive:stocks"])
    assert "more years of stocks" in short.note


@pytest.mark.parametrize(
    ("changed", "verdict"),
    [("a.b", "not comparable"), ("a.b.c", "not comparable"), ("a.bc", "reproduced")],
)
def test_only_the_claims_that_rest_on_a_change_are_not_compared(changed, verdict):
    assert judged(claim(depends="a.b"), 50, changed=[changed]).verdict == verdict


def test_a_misprint_needs_its_evidence(tmp_path):
    file = tmp_path / "equity.csv"
    file.write_text("id,exhibit,kind,published,flag,note\nx,table_01,solved,1,misprint,\n")
    with pytest.raises(InputError, match=r"equity\.csv, line 2: .*needs its reason"):
        read_claims([file])
