import pandas as pd
import pytest

from agecurve.api import compare_schemes, load_pension_model
from agecurve.config.validate import validate
from agecurve.targets.outline import Outline


def test_the_summary_starts_today_and_equals_the_apis(built):
    results = built("schemes").results
    table = pd.read_csv(results / "schemes/summary.csv")
    assert ",".join(table) == (
        "plan,cohort,irr_p5,irr_p50,irr_p95,replacement_p5,replacement_p50,replacement_p95,"
        "certainty_equivalent,net_value,certainty_equivalent_mcse,net_value_mcse,rank"
    )
    assert table["cohort"].unique().tolist() == [2003, 2013, 2023, 2033]
    direct = compare_schemes(load_pension_model(results / "today/model.nc"), scenarios=60)
    pd.testing.assert_frame_equal(table, direct, rtol=1e-9)


@pytest.mark.parametrize(("basis", "table"), [("today", "deaths by sex,"), ("paper", "deaths,")])
def test_captions_name_the_tables_of_the_basis(basis, table):
    plan = Outline(validate({"schemes": {"basis": basis}}))
    assert table in plan.exhibit_remark("schemes/figure_cohorts")


@pytest.mark.parametrize(("basis", "oldest"), [("today", 1924), ("paper", 1914)])
def test_a_cohort_over_a_hundred_is_refused_before_any_job(project, basis, oldest):
    keys = [f"schemes.basis={basis}", "schemes.cohorts=[1900]"]
    output = project.run("schemes", "--config", *keys, succeeds=False)
    assert "schemes.cohorts" in output and f"cohort is {oldest}" in output
    assert not (project.results / "logs").exists()
