"""Main claims are judged on direction and size, and the report's words follow the numbers."""

import pandas as pd
import pytest

from agecurve import store
from agecurve.audit.claims import read_claims
from agecurve.audit.findings import findings, listed, sentence
from agecurve.audit.main_claims import OUTCOMES, judge
from agecurve.audit.report import notices
from agecurve.audit.report.rows import PLACES, gap
from agecurve.audit.scorecard import counts
from agecurve.common.countries import in_a_sentence
from agecurve.common.paths import ROOT
from agecurve.exhibits.catalog import exhibits
from agecurve.targets.catalog import chapter_of


def row(published, rebuilt, verdict):
    kind = "statement" if published == "true" else "estimated"
    return {
        "published": published,
        "rebuilt": rebuilt,
        "verdict": verdict,
        "kind": kind,
        "weight": "full",
    }


ROWS = {
    "near": row("-0.40", -0.39, "reproduced"),
    "smaller": row("-0.40", -0.30, "differs"),
    "opposite": row("0.05", -0.04, "close"),
    "weak": row("0.2", 0.14, "reproduced") | {"weight": "weak"},
    "true": row("true", 1.0, "reproduced"),
    "false": row("true", 0.0, "differs"),
    "absent": row("2", float("nan"), "unavailable"),
    "changed": row("true", 0.0, "not comparable"),
}


@pytest.mark.parametrize(
    ("direction", "size", "outcome"),
    [
        (["true", "near"], ["near"], "holds"),
        (["smaller"], ["smaller"], "holds, size differs"),
        (["weak"], ["weak"], "holds, size differs"),
        (["opposite"], ["opposite"], "does not hold"),
        (["true", "false"], ["near"], "holds in part"),
        (["false"], ["near"], "does not hold"),
        (["changed"], [], "not tested"),
        (["true"], ["absent"], "not tested"),
    ],
)
def test_direction_is_judged_apart_from_size(direction, size, outcome):
    assert judge("", "", direction, size, ROWS).outcome == outcome
    assert outcome in OUTCOMES


def test_a_claim_that_the_scorecard_lacks_is_named():
    with pytest.raises(ValueError, match="rests on gone"):
        judge("It rises.", "", ["gone"], [], ROWS)


def test_a_gap_gives_the_direction_and_then_the_size():
    said = {id: words for id, found in ROWS.items() if (words := gap(found))}
    assert said == {
        "smaller": "same sign, 25% smaller",
        "opposite": "opposite sign",
        "weak": "30% smaller",
    }
    assert gap(row("2", 7.0, "differs")) == "3.5 times as large"


def test_the_page_explains_every_place_in_the_counts():
    assert list(PLACES) == list(counts(pd.DataFrame({"weight": ["full"], "verdict": ["close"]})))


@pytest.mark.parametrize("edition", ["packaged", "archive"])
def test_findings_name_only_claims_and_exhibits_that_exist(edition):
    reference = store.load(ROOT / f"results/reference/values_{edition}.json")
    values = {target: numbers for target, numbers in reference.items() if isinstance(numbers, dict)}
    card = pd.DataFrame(
        {"id": c.id, "study": c.study, **row(c.published, 1.0, "reproduced")}
        for c in read_claims((ROOT / "config/claims").glob("*.csv"))
    )
    for target in {exhibit.target for exhibit in exhibits().values()} & set(values):
        found = findings(target, values, claims=card[card.study == chapter_of(target)])
        said = [*found.summaries, *found.listed]
        assert said
        assert {*found.pictures, *(finding.exhibit for finding in said)} <= set(exhibits())
        assert "_" not in str(found)


def test_a_target_needs_no_template_and_a_template_needs_no_other_target():
    assert str(findings("tides", {"tides": {"height": 1.0}})) == ""
    assert str(findings("outlook", {})) == ""
    assert findings("equity", {"equity": {}}).summaries == []


def test_each_warning_is_given_once_and_those_on_files_come_first():
    assumed = {"file": "a.csv", "note": "Rates were read as percent", "warns": True}
    said = notices.warnings(
        {
            "reading_notes": {"yields": [{"file": "a.csv", "note": "Sorted"}, assumed]},
            "warnings": [
                {"job": "today/model", "text": "The curve is of 2023."},
                {"job": "today/simulate", "text": "The curve is of 2023."},
                {"job": "data/yields", "text": "a.csv: Rates were read as percent"},
            ],
        }
    )
    assert said == [
        ("a.csv: Rates were read as percent.", "inputs"),
        ("The curve is of 2023.", "today"),
    ]


def test_names_and_lists_read_as_english():
    assert listed([in_a_sentence(code) for code in ("NLD", "SWE", "GBR")]) == (
        "the Netherlands, Sweden and the United Kingdom"
    )
    assert listed(["one"]) == "one"
    assert [sentence(text) for text in ("mean", "n = 52", "α")] == ["Mean", "n = 52", "α"]
