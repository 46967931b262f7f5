"""No ordinary action leaves an old number in place, and none reruns what is sound."""

import os
import shlex
import shutil
import time

import pytest
from support.live import Live

TABLE, BIRTHS = "equity/table_01.csv", "data/us_births.parquet"
SOLVED = {"equity/three_periods", "equity/table_01"}
OTHER, ECONOMY = "equity.certain.small=50", "equity.economies.mine.risk_aversion=3"


def write_births(path, level, date=None):
    path.write_text("year,births\n" + "".join(f"{year},{level}\n" for year in range(1950, 1970)))
    if date:
        os.utime(path, (date, date))


def price(project, folder="results"):
    plain = project.load(project.folder / folder / "equity/estimates/plain.parquet")
    return round(plain["price"].iloc[0], 1)


@pytest.mark.parametrize("age", [1e8, -1e4], ids=["older", "from the future"])
def test_an_own_file_is_read_again_whatever_its_date(project, age):
    file, run = project.folder / "b.csv", (f"results/{BIRTHS}", "-C", "inputs.us_births=b.csv")
    write_births(file, 3000000)
    project.run(*run)
    write_births(file, 4000000, time.time() - age)
    project.run(*run)
    assert set(project.load(BIRTHS)["births"]) == {4e6}
    file.touch()
    assert not project.pending(*run)


def test_a_folder_restored_from_a_backup(project):
    project.run(f"results/{TABLE}")
    shutil.copytree(project.results, backup := project.folder / "backup")
    project.run(f"results/{TABLE}", "--config", OTHER)
    changed = price(project)
    shutil.rmtree(project.results)
    shutil.copytree(backup, project.results)
    assert not project.pending(f"results/{TABLE}")
    project.run(f"results/{TABLE}", "--config", OTHER)
    assert price(project) == changed != 52.2

    # One file alone, which its record does not describe
    shutil.copy2(backup / TABLE, project.results / TABLE)
    assert project.pending(f"results/{TABLE}", "--config", OTHER) == {"equity/table_01"}


def test_one_folder_under_its_relative_and_its_absolute_path(project):
    absolute = (project.results / TABLE, "--config", f"results={project.results}")
    project.run(f"results/{TABLE}")
    assert not project.pending(*absolute)
    project.run(*absolute, OTHER)
    assert price(project) != 52.2
    project.run(f"results/{TABLE}")
    assert price(project) == 52.2


def test_a_copy_of_a_partly_rebuilt_folder_reruns_the_rest_and_no_more(project):
    project.run(f"results/{TABLE}", "results/equity/table_02.csv")
    project.run(f"results/{TABLE}", "--config", OTHER)
    shutil.copytree(project.results, copy := project.folder / "copy")
    for age, file in enumerate(sorted(copy.rglob("*.*"))):  # as a copy without dates may leave it
        os.utime(file, (1e9 - age, 1e9 - age))
    run = (f"copy/{TABLE}", "copy/equity/table_02.csv", "--config", "results=copy")
    assert project.pending(*run, OTHER) == {"equity/table_02"}
    assert project.pending(*run) == SOLVED | {"equity/table_02"}


def test_the_last_lines_say_what_is_out_of_date_and_their_command_renews_it(project):
    project.run(f"results/{TABLE}", "results/equity/table_02.csv")
    for _ in ("with work to do", "with none"):
        *_, stale, command = project.run(f"results/{TABLE}", "--config", OTHER).splitlines()
        assert stale.startswith("Now out of date: results/equity/table_02.csv")
        assert TABLE not in stale
    program, verb, *arguments = shlex.split(command)
    assert (program, verb, arguments[0]) == ("agecurve", "run", "equity")
    assert "out of date" not in project.run(*arguments, reduced=False)
    assert price(project) != 52.2


def test_results_that_these_settings_do_not_make_are_named(project):
    project.run("equity_economies", "--config", ECONOMY)
    said = project.run(f"results/{TABLE}")
    assert "not made by these: results/equity/economies/mine.csv" in said


def test_outputs_without_a_sound_record_are_made_again(project):
    project.run(f"results/{TABLE}")
    (project.results / f".made/{TABLE}.json").write_text("{")
    assert project.pending(f"results/{TABLE}") == {"equity/table_01"}
    shutil.rmtree(project.results / ".made")  # as in a folder of an earlier release
    assert project.pending(f"results/{TABLE}") == SOLVED


def test_code_that_is_edited_while_its_job_runs_is_not_vouched_for(project):
    file = "src/agecurve/steps/equity/three_periods.py"
    project.edit(file, new=WAITS)
    text = (project.folder / file).read_text()
    with Live.run(project, f"results/{TABLE}") as run:
        run.until((project.folder / "waiting").exists)
        project.edit(file)
        (project.folder / file).write_text(text)  # the job may have seen either
        (project.folder / "go").touch()
        assert run.wait() == 0
    assert project.pending(f"results/{TABLE}") == SOLVED


WAITS = """
import os, time
open("waiting", "w").close()
while not os.path.exists("go"):
    time.sleep(0.05)
"""
PLAIN_RULE = """
rule plain:
    input:
        "<results>/equity/table_01.csv",
    output:
        "<results>/lines.txt",
    params:
        lines=settings.seed + 1,
    shell:
        "head -n {params.lines} {input} > {output}"
"""


def test_a_plain_snakemake_rule_reruns_for_its_params(project):
    project.edit("workflow/rules/equity.smk", new=PLAIN_RULE)
    for seed in (0, 2):
        project.run("plain", "--config", f"seed={seed}")
        assert len((project.results / "lines.txt").read_text().splitlines()) == seed + 1
    assert not project.pending("plain", "--config", "seed=2")


def test_a_jobs_warning_is_repeated_for_as_long_as_its_result_stands(project):
    warns = '\n__import__("logging").getLogger("agecurve").warning("Mind this.")\n'
    project.edit("src/agecurve/steps/equity/three_periods.py", new=warns)
    for target in (TABLE, "equity/table_02.csv", TABLE):
        assert "Warning: Mind this." in project.run(f"results/{target}")


def renew(project, said):
    """Run the command with which a run ended, and return what that prints."""
    return project.run(*shlex.split(said.splitlines()[-1])[2:], reduced=False)


def test_results_of_an_earlier_release_that_were_not_asked_for_are_named(project):
    project.run(f"results/{TABLE}")
    shutil.rmtree(project.results / ".made")
    said = project.run(f"results/{BIRTHS}")
    assert "Now out of date: results/equity/table_01" in said
    assert said.splitlines()[-1].startswith("  agecurve run equity --configfile")
    assert "equity/values/three_periods.json" in project.load("logs/run.json")["out_of_date"]


def test_what_rests_on_a_table_that_the_run_lacks_is_left_over_and_the_rest_renewed(project):
    project.edit("workflow/rules/equity.smk", new=COPIES)
    write_births(project.folder / "b.csv", 3000000)
    (project.folder / "c.csv").write_text(FORECAST)
    own = ("--config", "inputs.us_births=b.csv", "inputs.forecasts=c.csv")
    project.run("results/us_births.copy", "results/forecasts.copy", *own)
    said = project.run("--workflow-profile", "default", "outside.txt")
    assert "not made by these: results/forecasts.copy." in said
    assert "Now out of date: results/us_births.copy." in said
    assert "out of date" not in renew(project, said)
    refusal = project.run("results/forecasts.copy", succeeds=False)
    assert refusal.splitlines()[-1].startswith("agecurve: The table forecasts needs your own")


FORECAST = "model,origin,horizon,maturity,forecast\nSurvey,2000-03-31,4,3m,6.2\n"
COPIES = """
rule copies:
    input:
        "<results>/data/{table}.parquet",
    output:
        "<results>/{table,[a-z_]+}.copy",
    shell:
        "cp {input} {output}"

rule outside:
    output:
        touch("outside.txt"),
"""


def test_touch_and_snakemakes_report_say_what_is_out_of_date(project):
    project.run(f"results/{TABLE}")
    for options in (["--touch"], ["--report", "own.html"]):
        said = project.run(f"results/{TABLE}", *options, "--config", OTHER)
        assert "Now out of date: results/equity/table_01" in said and "1 table" not in said


def test_a_folder_dated_in_the_future_is_built_on(project):
    project.run(f"results/{TABLE}")
    for file in project.results.rglob("*.*"):  # as unzipped in another time zone
        os.utime(file, (time.time() + 1e4,) * 2)
    assert "Built 4 files" in project.run("results/equity/table_02.csv")


def test_a_rule_that_changes_its_first_output_keeps_one_record(project):
    project.run(f"results/{TABLE}")
    plain, family = (
        f'        {name}="<results>/equity/estimates/{name}.parquet",\n'
        for name in ("plain", "family")
    )
    project.edit("workflow/rules/equity.smk", family, "")
    project.edit("workflow/rules/equity.smk", plain, family + plain)
    project.run(f"results/{TABLE}", "--config", OTHER)
    records = (project.results / ".made/equity/estimates").iterdir()
    assert [record.name for record in records] == ["family.parquet.json"]


def test_a_run_with_nothing_to_do_notes_settings_that_the_whole_folder_follows(project):
    project.run(f"results/{BIRTHS}")
    project.run(f"results/{BIRTHS}", "--config", "seed=5")  # as in a sweep's second folder
    assert project.load("logs/run.json")["settings"]["seed"] == 5
