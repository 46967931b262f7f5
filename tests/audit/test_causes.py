"""The rule that calls a cause shown or possible, on small tables whose answer is plain."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve import store
from agecurve.audit.causes import Trial, read_trials
from agecurve.audit.chosen import CHOSEN
from agecurve.audit.claims import Claim
from agecurve.audit.scorecard import Departures, cause_counts, counts, scorecard
from agecurve.audit.trials import Effect, moves
from agecurve.common.paths import ROOT
from agecurve.errors import InputError
from agecurve.manual.verdicts import scorecards

LAG = Trial("equity", "lag", "reading", "Lagged")
OURS = dict.fromkeys("xabcde", 70.0)


def claim(id, exhibit="table_01", **rest):
    return Claim(target="equity", id=id, exhibit=exhibit, kind="solved", published="50.0", **rest)


PAPER = [*map(claim, "xabc"), claim("d", "table_02"), claim("e", "table_02")]


def lagged(**numbers):
    return {f"{id}__lag": number for id, number in numbers.items()}


def ranging(**spans):
    ends = ((id, *end) for id in spans for end in zip(("low", "high"), spans[id], strict=True))
    return {f"{id}__lag_{end}": number for id, end, number in ends}


def judged(tried, trials=(LAG,), claims=PAPER, **departures):
    card = scorecard(claims, {"equity": OURS | tried}, Departures(**departures), trials)
    return card.iloc[0]


@pytest.mark.parametrize(
    ("tried", "evidence", "words"),
    [
        (lagged(x=50, a=55, b=55, c=72), "shown", "3 other results in Table 1, 2 of them nearer"),
        (lagged(x=50, d=55, e=55), "shown", "2 other results in the paper"),
        (lagged(x=50), "possible", "too few"),
        (lagged(x=50, a=50, b=70.05), "possible", "too few"),
        (lagged(x=50, a=69, b=69, c=69), "possible", "shrinks by 5%"),
        (lagged(x=50, a=50, b=71, c=71), "possible", "1 of them nearer"),
        (lagged(x=50, a=55, b=55, d=90, e=90), "possible", "takes Table 2 further away"),
        (lagged(x=50, a=90, b=90), "", "We reject that"),
        (lagged(x=60, a=50, b=50), "", "Cause unknown. Lagged: 60.0."),
        (ranging(x=(49.9, 50.1), a=(49.9, 50.1), b=(49.9, 50.1)), "possible", "a range"),
        (ranging(x=(40, 70), a=(60, 70), b=(60, 70)), "", "reaches 0 of the 2"),
    ],
)
def test_a_cause_is_shown_only_if_the_rest_of_its_table_comes_nearer(tried, evidence, words):
    row = judged(tried)
    assert (row.evidence, row.cause) == (evidence, "reading" if evidence else "unknown")
    assert row.trials == 1
    assert words in row.note


@pytest.mark.parametrize("design", ["stacked", "constructed", "fitted"])
def test_a_contrived_trial_shows_nothing_however_well_it_fits(design):
    perfect = lagged(**dict.fromkeys(OURS, 50))
    assert judged(perfect).evidence == "shown"
    assert judged(perfect, [LAG._replace(design=design)]).evidence == "possible"
    assert judged(perfect, [LAG._replace(not_for="x|y")]).cause == "unknown"


def test_a_shown_cause_goes_before_a_lucky_one_and_both_are_counted():
    lucky = Trial("equity", "luck", "data", "By luck")
    row = judged(lagged(x=50, a=55, b=55) | {"x__luck": 50}, [lucky, LAG])
    assert (row.cause, row.evidence, row.trials) == ("reading", "shown", 2)


def test_a_range_counts_each_alternative_that_it_adds():
    tried, six = ranging(x=(40, 70)), [LAG._replace(adds=6)]
    assert judged(tried, six).trials == 6
    assert judged(tried | {"x__lag_adds": 80.0}, six).trials == 80


def test_an_estimated_equation_is_judged_as_a_table():
    tried = lagged(x=50, a=69, b=71, d=50, e=50)
    for place, evidence in {"section 3": "shown", "equation 17": "possible"}.items():
        claims = [*(claim(id, place) for id in "xab"), *PAPER[4:]]
        assert judged(tried, claims=claims).evidence == evidence


def test_of_two_rival_alternatives_only_the_better_can_show_a_cause():
    tried = lagged(x=50, a=60, b=60) | {f"{id}__lead": 50 for id in "abc"}
    lead = Trial("equity", "lead", "reading", "Led")
    assert judged(tried, [LAG, lead]).evidence == "shown"
    row = judged(tried, [trial._replace(choice="timing") for trial in (LAG, lead)])
    assert row.evidence == "possible"
    assert "another choice of timing" in row.note


def test_repeats_and_claims_that_are_not_comparable_are_no_witnesses():
    tried = lagged(x=50, a=55, b=55)
    assert judged(tried, claims=[*PAPER[:2], claim("b", role="repeat")]).evidence == "possible"
    claims = [*PAPER[:2], claim("b", depends="equity.k")]
    assert judged(tried, claims=claims).evidence == "shown"
    assert judged(tried, claims=claims, changed=["equity.k"]).evidence == "possible"


def test_a_trial_on_another_editions_data_is_two_changes_if_that_edition_moves_the_number():
    archive = OURS | lagged(x=50, a=55, b=55)
    assert judged({}, archive={"equity": archive}).evidence == "shown"
    row = judged({}, archive={"equity": archive | {"x": 65}})
    assert (row.evidence, row.trials) == ("possible", 2)


@pytest.mark.parametrize(
    ("proof", "evidence"),
    [
        ({"implied": (69, 71)}, "shown"),
        ({"implied": (69, 71), "assumes": "it is linear"}, "possible"),
        ({"implied": (62, 63)}, "possible"),
        ({"implied": (49, 63)}, ""),
    ],
)
def test_the_papers_own_numbers_show_a_cause_if_they_give_ours_unaided(proof, evidence):
    assert judged({}, claims=[claim("x", **proof)]).evidence == evidence


@given(st.lists(st.tuples(st.floats(0, 100), st.floats(0, 100)), max_size=6))
def test_undoing_a_change_that_improves_a_table_worsens_it(pairs):
    before, after = ({id: pair[k] for id, pair in zip(OURS, pairs, strict=False)} for k in (0, 1))
    there, back = Effect.of(moves(PAPER, before, after)), Effect.of(moves(PAPER, after, before))
    assert there.ratio * back.ratio == pytest.approx(1)
    assert (there.improves, there.worsens) == (back.worsens, back.improves)


@pytest.mark.parametrize(
    ("row", "words"),
    [("data,M,lucky,,", "design must be"), ("data,M,single,(,", "not_for"), ("data,M,,,x", "adds")],
)
def test_a_bad_trial_is_refused_with_its_line(tmp_path, row, words):
    file = tmp_path / "equity.csv"
    file.write_text(f"label,cause,meaning,design,not_for,adds\nlag,{row}\n")
    with pytest.raises(InputError, match=rf"equity\.csv, line 2: .*{words}"):
        read_trials([file])


@pytest.fixture(scope="module", params=["packaged", "archive"])
def card(request):
    files = {e: ROOT / f"results/reference/values_{e}.json" for e in ("packaged", "archive")}
    return scorecards({e: store.load(file) for e, file in files.items()})[request.param]


def test_every_cause_has_its_evidence_and_the_counts_agree(card):
    assert ((card.evidence != "") == ~card.cause.isin(["", "unknown"])).all()
    assert sum(cause_counts(card).values()) == counts(card)["differs"]
    assert (card.basis[card.exhibit.eq("table_04") & card.study.eq("equity")] == "theory").all()
    assert (card.basis[card.study.eq("yields") | card.exhibit.eq("table_09")] == "evidence").all()


def test_no_cause_cites_a_trial_that_its_table_contradicts(card):
    cited = card[card.evidence != ""]
    assert not cited.explanation.str.contains("jump in 1971").any()
    assert not cited.explanation[cited.exhibit == "table_08"].str.contains("Newey-West").any()
    rough = cited.id[cited.explanation.str.contains("three sources")]
    assert len(rough)
    assert not rough.str.contains("_max_|_min_|inefficiency").any()


def test_a_default_chosen_to_match_is_named_on_the_claims_that_rest_on_it(card):
    notes = card.set_index("id").note
    assert "yields.growth_quarters" in notes["correlation_gdp_fafns_20q"]
    assert "yields.timing" in notes["fafns_best_from_4q"]
    assert "yields.priors" in notes["fafns_best_from_4q"]
    assert "yields.priors" not in notes["kappa_rate"]
    assert "equity.evidence.return_lag" in notes["stock_return_r2_1945"]
    assert "chosen" not in notes["pe_slope_1965"]
    assert all(card.chosen.str.contains(key, regex=False).any() for key in CHOSEN)
