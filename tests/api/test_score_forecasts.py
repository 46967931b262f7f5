import pytest

from agecurve import api
from agecurve.errors import InputError


class Unchanged:
    name = "Unchanged"

    def forecast(self, past, horizon):
        return past.iloc[-1]


def test_a_forecaster_that_repeats_the_last_yields_ties_with_the_random_walk():
    scores = api.score_forecasts([Unchanged()], against=["DNS"], horizons=["1y"], step=4)
    assert list(scores.index.unique("horizon")) == [4]
    mine, walk = (scores.xs(name, level="model") for name in ("Unchanged", "Random walk"))
    assert set(scores.index.unique("model")) == {"DNS", "Random walk", "Unchanged"}
    assert list(mine["rmsfe"]) == list(mine["rmsfe_random_walk"]) == list(walk["rmsfe"])
    assert mine["complete"].all()
    assert mine[["coverage", "p_vs_random_walk"]].isna().all(axis=None)


@pytest.mark.parametrize(
    ("entry", "options", "message"),
    [
        (Unchanged, {}, r"an instance, as Unchanged\(\)"),
        ("mine.csv", {}, "takes a DataFrame.*load_table"),
        (Unchanged(), {"against": ["VAR"]}, "takes any of"),
        (Unchanged(), {"horizons": [0]}, "horizons"),
        ([Unchanged(), Unchanged()], {"against": []}, "another name"),
        (type("Named", (Unchanged,), {"name": "F-AFNS"})(), {"against": []}, "another name"),
    ],
)
def test_what_cannot_enter_is_refused(entry, options, message):
    with pytest.raises(InputError, match=message):
        api.score_forecasts(entry, **options)
