"""`agecurve compare` and `agecurve sweep`."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from agecurve import store
from agecurve.cli import main
from agecurve.comparison.folders import Folder, moved_numbers, other_settings
from agecurve.comparison.overlay import named_figure, overlay


def folder(path, settings, numbers, out_of_date=()):
    store.save({"settings": settings, "out_of_date": out_of_date}, path / "logs/run.json")
    store.save(numbers, path / "yields/values.json")
    return Folder.read(path)


def agecurve(project, *arguments, succeeds=True):
    command = [sys.executable, "-m", "agecurve", *arguments]
    done = subprocess.run(
        command, cwd=project.folder, env=project.environment, capture_output=True, text=True
    )
    assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
    return done.stdout + done.stderr


def test_numbers_are_ranked_by_their_move_and_noise_is_no_move(tmp_path):
    same = {"same": 1.0, "noisy_mcse": 1.0}
    a = {"half": 2.0, "tenth": 10.0, "noisy": 5.0, "max_rhat": 1.0, "only_a": 1.0} | same
    b = {"half": 1.0, "tenth": 9.0, "noisy": 8.0, "max_rhat": 9.0} | same
    folders = [
        folder(tmp_path / name, {"seed": 0, "results": name, "yields": {"kappa": kappa}}, numbers)
        for name, kappa, numbers in (("a", None, a), ("b", 3, b))
    ]
    changes = {"half": 50, "tenth": 10, "noisy": 0, "same": 0}
    found = moved_numbers(folders)["change"]
    assert found.to_dict() == {f"yields/{id}": change for id, change in changes.items()}
    assert list(found)[:2] == [50, 10]
    assert other_settings(folders).T.to_dict("list") == {"yields.kappa": ["-", "3"]}


def test_a_number_near_zero_does_not_lead_the_list(tmp_path):
    a = {"correlation_x": 0.001, "correlation_y": 0.8, "trend": 4.0}
    b = {"correlation_x": -0.001, "correlation_y": 0.8, "trend": 3.0}
    ranked = moved_numbers([folder(tmp_path / "a", {}, a), folder(tmp_path / "b", {}, b)])
    assert list(ranked.index[:2]) == ["yields/trend", "yields/correlation_x"]


def test_numbers_that_do_not_follow_a_folders_settings_are_left_out(tmp_path, capsys):
    folder(tmp_path / "a", {"seed": 0}, {"x": 1.0})
    folder(tmp_path / "b", {"seed": 1}, {"x": 2.0}, ["yields/values.json"])
    main(["compare", str(tmp_path / "a"), str(tmp_path / "b")])
    said = capsys.readouterr().out
    assert "out of date" in said and "No numbers to compare" in said


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("compare a", "two or more"),
        ("compare a ./a", "each once"),
        ("compare a nowhere", "nowhere is no folder"),
        ("compare a b --figure yields/figure_7", "nearest is yields/figure_07"),
        ("compare a b --figure yields/figure_07", "Build yields/figure_07 there first"),
        ("sweep seed 1", "two or more values"),
        ("sweep results x y", "--into"),
    ],
)
def test_slips_are_named(line, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "ab":
        folder(Path(name), {}, {})
    with pytest.raises(SystemExit, match=message):
        main(line.split())


def test_a_sweep_shares_what_its_key_does_not_touch_and_overlays_a_figure(project):
    key, targets = "equity.certain.risk_aversion", ("equity/figure_04.png", "equity/table_01.csv")
    said = agecurve(project, "sweep", key, "4", "-9", succeeds=False)
    assert f"stops at {key}=-9" in said and not (project.results / "sweep").exists()

    options = ("--targets", *targets, "--figure", "equity/figure_04")
    said = agecurve(project, "sweep", key, "4", "2", *options)
    into = project.results / "sweep" / key
    assert (into / "compare_equity_figure_04.png").exists() and key in said.split("differ:")[1]
    first, second = (into / value / "logs" for value in "42")
    for job, is_shared in (("data/us_births", True), ("equity/short_periods", False)):
        assert (
            (first / f"{job}.log").read_text() == (second / f"{job}.log").read_text()
        ) == is_shared

    project.run("results/equity/figure_04.png", "--config", f"{key}=2")
    alone = project.load("equity/estimates/cycle.parquet")
    pd.testing.assert_frame_equal(project.load(into / "2/equity/estimates/cycle.parquet"), alone)

    folders = {value: Folder.read(into / value) for value in "42"}
    figure = overlay(named_figure("equity/figure_04"), folders)
    drawn = [set(line.get_ydata()) for axes in figure.axes for line in axes.lines]
    for value in "42":
        prices = set(project.load(into / value / "equity/estimates/cycle.parquet")["price"])
        assert any(prices <= line for line in drawn)
