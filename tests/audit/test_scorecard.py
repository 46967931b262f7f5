import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.audit.causes import Trial
from agecurve.audit.claims import Claim, read_claims
from agecurve.audit.proofs import Span, implied
from agecurve.audit.rules import compare
from agecurve.audit.scorecard import Departures, counts, scorecard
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
        (claim("estimated", "2"), 2.4, 0, "reproduced"),
        (claim("estimated", "2"), 2.8, 0, "differs"),
        (claim(flag="misprint", note="its row says 60", implied=(59, 61)), 60, 0, "misprint"),
        (claim(flag="misprint", note="no proof"), 60, 0, "differs"),
        (claim(flag="misprint", note="rounding", implied=(50.04, 61)), 60, 0, "differs"),
        (claim(flag="misprint", note="not our side", implied=(59, 61)), 40, 0, "differs"),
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
    assert judged(claim(), 70).note == "Cause unknown."
    asserted = judged(claim(note="Other data."), 70)  # words show no cause
    assert (asserted.cause, asserted.note) == ("unknown", "Cause unknown. Other data.")


TRIALS = [
    Trial("equity", "lag", "reading", "Lagged"),
    Trial("equity", "seeds", "sampling", "Seeds"),
]


@pytest.mark.parametrize(
    ("tried", "archive", "cause", "note"),
    [
        ({"x__lag": 50.4}, {}, "reading", "Lagged: 50.40. That cause is only possible"),
        ({"x__lag": 60.0}, {}, "unknown", "Cause unknown. Lagged: 60.0."),
        ({"x__seeds_low": 45, "x__seeds_high": 75}, {}, "sampling", "Seeds: 45.0 to 75.0."),
        ({"x__seeds_low": 55, "x__seeds_high": 75}, {}, "unknown", "Cause unknown. Seeds: 55"),
        ({}, {"x": 50}, "data", "On the archive edition's data: 50.0."),
        ({}, {"x": 69, "x__lag": 50}, "reading", "On the archive edition's data, lagged: 50.0."),
    ],
)
def test_a_cause_counts_only_if_its_trial_brings_the_number_back(tried, archive, cause, note):
    departures = Departures(archive={"equity": archive})
    row = scorecard([claim()], {"equity": {"x": 70, **tried}}, departures, TRIALS).iloc[0]
    assert (row.verdict, row.cause) == ("differs", cause)
    assert row.note.startswith(note)


def test_weak_passes_and_those_that_cannot_fail_stay_out_of_the_headline():
    slope = claim("estimated", "20.2", se=12.8)
    for stated, rebuilt, place in [
        (slope, 5.1, "weak"),
        (slope, 23, "close"),
        (claim("estimated", "0.08", low=-0.1, high=0.2), -0.08, "weak"),
        (claim(role="repeat"), 50, "not counted"),
    ]:
        card = scorecard([stated], {"equity": {"x": rebuilt}}, Departures())
        assert {name for name, count in counts(card).items() if count} == {place}


def test_a_proof_allows_for_rounding_and_holds_only_arithmetic():
    assert implied('2 - "1.65"', {}) == pytest.approx(Span(0.345, 0.355))
    assert implied("mean(a, b)", {"a": "2", "b": "3.0"}) == pytest.approx(Span(2.225, 2.775))
    assert implied("a > 2.4", {"a": "2"}) == Span(0, 1)
    for proof in ("a.real", "unknown + 1"):
        with pytest.raises(ValueError, match=r"arithmetic|not a published"):
            implied(proof, {"a": "2"})


def test_a_setting_that_no_claim_names_counts_for_its_whole_study():
    assert judged(claim(), 50, changed=["equity.new"]).verdict == "not comparable"
    for harmless in ("pensions.new", "equity.economies.mine"):
        assert judged(claim(), 50, changed=[harmless]).verdict == "reproduced"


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
