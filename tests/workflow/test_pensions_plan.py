import pytest

from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.targets import scenario_sets as pensions
from agecurve.targets.outline import Outline


def stored(own=(), data="packaged", name="pensions", **study):
    plan = Outline(validate({"data": data, "inputs": dict.fromkeys(own, __file__), name: study}))
    section = plan.settings.scenario_set(name)
    return {n for n in pensions.submodels(section) if pensions.stored_file(plan, section, n)}


def test_stored_estimates_stand_in_only_where_tables_are_lacking():
    everything = set(pensions.STORED["pensions"])
    assert stored() == stored(["population"]) == everything
    assert stored(market={"short_rate": 0.01}, migration={"scale": 0.5}) == everything
    assert stored(data="archive", mortality={"years": [1970, 2018]}) == set()
    assert stored(["deaths", "exposures"]) == everything - {"mortality"}
    assert stored(["real_wages"]) == everything - {"wages"}
    assert stored(["deaths", "exposures", "births", "population"]) == {"wages", "term_factors"}


def test_todays_settings_serve_either_section():
    papers, todays = (set(pensions.STORED[name]) for name in ("pensions", "today"))
    todays -= {"central_bank"}  # only compared with
    calibrated = {"calibrated_fertility", "calibrated_migration"}
    assert stored(name="today", demography="paper") == todays - calibrated
    todays -= {"fertility", "migration"}
    as_released = {"years": [1960, 2023], "long_run_rate": 1.8}
    assert stored(name="today", start_year=2024, fertility=as_released) == todays
    assert stored(name="today") == todays
    assert stored(name="today", mortality={"by_sex": False, "excess_fade": 0.5}) == todays
    assert stored(name="today", own=["start_curve"]) == todays - {"start_curve"}
    assert stored(name="today", data="archive", start_year=2025) == set()
    assert stored(mortality={"jump_off": "observed"}, migration={"long_run": 0}) == papers
    assert stored(start_year=2020, start_curve=True) == papers | {"start_curve"}
    assert stored(data="archive", mortality={"by_sex": True}) == set()


def test_one_key_of_today_leaves_its_other_defaults():
    mortality = validate({"today": {"mortality": {"excess_fade": 0.5}}}).today.mortality
    assert (mortality.excess_fade, mortality.years, mortality.by_sex) == (0.5, (1970, 2019), True)


def test_a_job_rests_on_the_settings_that_its_function_reads():
    study = validate({}).today
    migration = pensions.estimation_settings(study, "migration")
    assert migration == {"country": "NLD", "migration.years": [1970, 2023]}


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
        ({"name": "today", "start_year": 2025}, "today.start_year is 2025.*are for 2024"),
        ({"name": "today", "country": "SWE"}, "country is SWE, which needs data=archive"),
        ({"start_year": 2020, "mortality": {"jump_off": "observed"}}, "start_year is 2020"),
        ({"mortality": {"by_sex": True}}, "by_sex, mortality needs data=archive"),
        ({"start_year": 1980}, r"start_year is 1980, but with wages.years \[1986"),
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
    plan = Outline(validate({"pensions": {"scenarios": 1200, "chunk_size": 500}}))
    names = [file.rpartition("/")[2] for file in pensions.chunks(plan, plan.settings.pensions)]
    assert names == ["0-499.nc", "500-999.nc", "1000-1199.nc"]
