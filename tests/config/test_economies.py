from dataclasses import asdict

import pytest
from pydantic import ValidationError

from agecurve.config.economies import OwnEconomy, Shocks
from agecurve.equity.markov.economy import Economy


def test_omitted_keys_take_the_papers_values():
    assert OwnEconomy().model_dump() == asdict(Economy())
    economies = Shocks(economies={"a": None, "b": {"case": "B"}, "c": {"case": "C"}}).economies
    assert [economy.restricted_share for economy in economies.values()] == [0, 0.5, 0.9]
    assert OwnEconomy(case="C", restricted_share=0).restricted_share == 0


@pytest.mark.parametrize("name", ["mine", "alpha_2.5", "B-90", "x" * 64, 2024])
def test_plain_names_are_kept(name):
    assert list(Shocks(economies={name: {}}).economies) == [str(name)]


@pytest.mark.parametrize(
    "name", ["", "../up", "a/b", ".hidden", "-x", "my economy", "{x}", "=1+1", "a\n", "x" * 65]
)
def test_a_name_must_make_a_file_name(name):
    with pytest.raises(ValidationError, match="cannot name a file"):
        Shocks(economies={name: {}})


def test_names_must_differ_by_more_than_case():
    with pytest.raises(ValidationError, match="'Mine' and 'mine'"):
        Shocks(economies={"Mine": {}, "mine": {}})


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"restricted_share": 0.5}, "case A restricts nobody"),
        ({"case": "B", "restricted_share": 1}, "less than 1"),
        ({"case": "D"}, "'A', 'B' or 'C'"),
        ({"small": 80}, "must not exceed large"),
        ({"dividends": [74, 50]}, "at least 4"),
        ({"dividends": [74, 50, 74, 0]}, "greater than 0"),
        ({"probabilities": [0.4, 0.1, 0.1, 0.3]}, "sum to 1"),
        ({"risk_aversion": float("nan")}, "finite"),
        ({"risk": 2}, "Extra inputs"),
    ],
)
def test_a_bad_economy_is_refused_with_its_cause(keys, cause):
    with pytest.raises(ValidationError, match=cause):
        Shocks(economies={"mine": keys})
