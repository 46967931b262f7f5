import pytest

from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.workflow import pensions
from agecurve.workflow.plan import Plan


def stored(own=(), data="packaged", **study):
    plan = Plan(validate({"data": data, "inputs": dict.fromkeys(own, __file__), "pensions": study}))
    return {name for name in pensions.TABLES if pensions.is_stored(plan, name)}


def test_stored_estimates_stand_in_only_where_tables_are_lacking():
    everything = set(pensions.STORED)
    assert stored() == stored(["population"]) == everything
    assert stored(market={"short_rate": 0.01}, migration={"scale": 0.5}) == everything
    assert stored(data="archive", mortality={"years": [1970, 2018]}) == set()
    assert stored(["deaths", "exposures"]) == everything - {"mortality"}
    assert stored(["real_wages"]) == everything - {"wages"}
    assert stored(["deaths", "exposures", "births", "population"]) == {"wages", "term_factors"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            {"mortality": {"years": [1970, 2013]}},
            r"mortality.years is \[1970, 2013\].*data=archive",
        ),
        ({"productivity": {"long_run_growth": 1}}, "stored estimates of wages.*real_wages"),
        ({"country": "SWE", "data": "archive"}, "inputs.population"),
        ({"country": "SWE", "own": ["population"]}, "country is SWE.*are for NLD"),
        ({"own": ["deaths"]}, "from your deaths.*exposures"),
        ({"own": ["births", "deaths", "exposures"]}, "from your births.*population"),
        ({"mortality": {"years": [2005, 2013]}}, "is 9 years; a fit needs 15"),
        ({"mortality": {"oldest_age": 90}}, "closure_ages"),
        ({"scenarios": 10**6}, "200000"),
        ({"scenarios": 5000, "chunk_size": 2}, "1,000 jobs"),
        ({"market": {"short_rate": 2.4}}, "short_rate"),
        ({"market": {"mean_reversion": [[0, 0], [0, 0.3]]}}, "no long-run level"),
    ],
)
def test_what_cannot_be_honoured_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        stored(**arguments)


def test_chunks_cover_each_scenario_once():
    plan = Plan(validate({"pensions": {"scenarios": 1200, "chunk_size": 500}}))
    names = [file.rpartition("/")[2] for file in pensions.chunks(plan)]
    assert names == ["0-499.nc", "500-999.nc", "1000-1199.nc"]
