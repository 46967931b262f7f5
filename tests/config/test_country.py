"""What yields.country makes of the settings and of the plan."""

import pytest

from agecurve.common.samples import first_window_end
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.targets.outline import Outline

MINE = __file__  # any file that exists


def settings(country, data="packaged", inputs=(), **yields):
    own = dict.fromkeys(inputs, MINE)
    return validate({"data": data, "inputs": own, "yields": {"country": country, **yields}})


@pytest.mark.parametrize(
    ("given", "tables", "timing"),
    [
        (("USA",), ("us_yields", "us_population"), "last_month_next_bill"),
        (("US", "packaged", ["yields"]), ("us_yields", "us_population"), "first_month"),
        (("germany", "archive", ["us_yields"]), ("deu_yields", "deu_ages"), "last_month"),
        (("DEU", "archive", ["ages"]), ("deu_yields", "ages"), "last_month"),
        (("DEU", "packaged", ["yields"]), ("yields", "world_ages"), "first_month"),
        (("CAN", "archive", ["yields", "ages"]), ("yields", "ages"), "first_month"),
    ],
)
def test_the_country_chooses_the_tables_and_the_timing(given, tables, timing):
    found = settings(*given)
    assert (found.country_table("yields"), found.country_table("ages")) == tables
    assert found.yields_timing == timing
    assert validate(found.model_dump(mode="json")) == found  # as each job reads them again


def test_at_home_the_general_names_are_the_us_tables():
    assert set(settings("USA", inputs=["yields", "ages"]).inputs) == {"us_yields", "us_population"}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (("XYZ",), "yields.country: should be an ISO 3166 code"),
        (("JPN",), "yields.country=JPN needs data=archive, or your own inputs.yields"),
        (("CAN", "archive", ["us_yields"]), "yields.country=CAN needs your own inputs.yields"),
        (("USA", "packaged", ["yields", "us_yields"]), "inputs.yields is inputs.us_yields"),
    ],
)
def test_a_country_without_yields_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        settings(*given)


def test_the_sample_is_the_papers_only_at_home_and_stays_with_its_country():
    paper = ("1952Q2", "2018Q1")
    assert settings("USA").yields.sample == paper
    assert not settings("USA", sample=paper).changed()
    assert settings("DEU", "archive").changed() == ["yields.country"]
    assert settings("GBR", "archive").yields.sample is None
    assert settings("GBR", "archive", sample=paper).yields.sample == paper
    canada = settings("CAN", "archive", ["yields"], sample=("1990Q1", "2019Q4"), kappa=3)
    home, japan = canada.of_country("USA"), canada.of_country("JPN")
    assert (home.yields.sample, home.yields.kappa) == (paper, 3)
    assert (japan.yields.sample, japan.country_table("yields")) == (None, "jpn_yields")


def test_exhibits_follow_the_country_or_say_why_not():
    plan = Outline(settings("DEU", "archive"))
    assert plan.exhibits["yields/figure_01"].title == "Germany: Government bond yields by maturity"
    assert plan.exhibits["yields/figure_14"].data == ("deu_yields", "deu_ages")
    assert "your own cpi" in plan.left_out("yields")["yields/figure_03"]
    assert "your own activity" in plan.left_out("yields")["yields/table_05"]
    assert "United States only" in plan.left_out("forecasts")["forecasts/figure_term_premium"]
    assert not plan.left_out("outlook")
    assert not Outline(settings("DEU", "archive", ["cpi", "activity"])).left_out("yields")
    assert "data=archive" in Outline(settings("USA")).left_out("abroad")["abroad/table_curves"]


def test_a_race_without_an_outcome_is_refused():
    assert first_window_end(("2000Q1", "2015Q4"), None) == 59
    for sample, horizon in (("2000Q1", "2015Q3"), 1), (("2000Q1", "2015Q4"), 5):
        with pytest.raises(InputError, match="cannot start in 2014Q4"):
            first_window_end(sample, None, horizon)
