import pytest

from agecurve import store
from agecurve.audit.causes import read_trials
from agecurve.audit.claims import read_claims
from agecurve.audit.proofs import rounds_from
from agecurve.audit.reproduce import is_compared
from agecurve.common.paths import ROOT
from agecurve.config.reference import reference_rows
from agecurve.config.settings import Settings
from agecurve.data.catalog import tables
from agecurve.exhibits.catalog import exhibits

CLAIMS = read_claims((ROOT / "config/claims").glob("*.csv"))


def test_claims_rest_on_settings_and_tables_that_exist():
    keys = [row[0].split(".") for row in reference_rows(Settings)]
    known = {".".join(key[:depth]) for key in keys for depth in range(1, len(key) + 1)}
    known |= {*tables(), *(start + name for name in tables() for start in ("inputs.", "archive:"))}
    missing_data = {c.id for c in CLAIMS if c.flag == "unavailable"}
    assert {d for c in CLAIMS if c.id not in missing_data for d in c.depends} - known == set()


def test_claims_stand_in_exhibits_that_exist():
    places = {f"{c.study}/{c.exhibit}" for c in CLAIMS if c.exhibit.startswith(("table", "figure"))}
    assert places <= set(exhibits())


@pytest.mark.parametrize("edition", ["packaged", "archive"])
def test_the_reference_guards_the_claims(edition):
    reference = store.load(ROOT / f"results/reference/values_{edition}.json")
    lacking = {c.id for c in CLAIMS if c.id not in reference[c.target] and not c.flag}
    assert ("japan_my_r2" in lacking) if edition == "packaged" else not lacking
    assert all(is_compared(claim.id) for claim in CLAIMS)


def test_every_accusation_has_a_proof_that_rules_the_printed_number_out():
    accused = [claim for claim in CLAIMS if claim.flag == "misprint"]
    assert accused
    for claim in accused:
        assert claim.implied is not None, claim.id
        if claim.kind == "statement":
            assert claim.implied.high == 0, claim.id
        else:
            assert claim.implied.distance(rounds_from(claim.published)) > 0, claim.id


def test_every_trial_is_computed_for_some_claim():
    values = store.load(ROOT / "results/reference/values_archive.json")
    for trial in read_trials(sorted(ROOT.glob("config/claims/trials/*.csv"))):
        ids = {
            f"{claim.id}__{trial.label}{end}" in values[claim.target]
            for claim in CLAIMS
            for end in ("", "_low")
            if claim.study == trial.study
        }
        assert True in ids, trial
