import pandas as pd
import pytest
import yaml


def configure(project, **economies):
    (project.folder / "mine.yaml").write_text(yaml.safe_dump({"equity": {"economies": economies}}))
    return ("--configfile", "mine.yaml")


def test_an_economy_of_ones_own_is_solved_and_reruns_alone(built, tmp_path):
    project = built("equity").clone(tmp_path / "own")
    own = configure(project, **{"b-0.5": {"case": "B"}})
    project.run("equity_economies", *own, reduced=False)
    means = pd.read_csv(project.results / "equity/economies/b-0.5.csv")
    assert list(means) == ["pyramid", "state", "price", "rate", "premium"]
    assert means[["pyramid", "state"]].to_numpy().tolist() == [
        [pyramid, state] for pyramid in (1, 2) for state in (1, 2, 3, 4)
    ]
    values = project.load("equity/values.json")
    assert means["price"][4] == pytest.approx(values["case_b_peak_price"])
    assert max(project.load("equity/economies/b-0.5.json")["accuracy"].values()) < 1e-6

    configure(project, **{"b-0.5": {"case": "B"}, "new": {"risk_aversion": 1}})
    plan = project.run("equity", *own, "--dry-run", reduced=False)
    assert "logs/equity/economies/new.log" in plan
    assert "logs/equity/economies/b-0.5.log" not in plan
    assert "logs/equity/shocks.log" not in plan


def test_a_failure_names_the_economy_and_leaves_no_result(project):
    stale = project.results / "equity/economies/wild.csv"
    stale.parent.mkdir(parents=True)
    stale.write_text("from an earlier run")
    own = configure(project, wild={"risk_aversion": 60})
    printed = project.run("equity_economies", "--forceall", *own, reduced=False, succeeds=False)
    assert "The economy 'wild' was not solved" in printed
    assert "residual" in printed
    assert not list(project.results.glob("equity/economies/*"))


def test_a_name_that_is_no_file_name_stops_the_run_before_any_job(project):
    own = configure(project, **{"../up": {}})
    printed = project.run("equity", *own, reduced=False, succeeds=False)
    assert "equity.economies: '../up' cannot name a file" in printed
    assert not (project.results / "equity").exists()
