"""No ordinary action leaves an old number in place, and none reruns what is sound."""

import os
import shlex
import shutil
import time

import pytest
from support.live import Live

TABLE, BIRTHS = "equity/table_01.csv", "data/us_births.parquet"
SOLVED = {"equity/three_periods", "equity/table_01"}
OTHER = "equity.certain.small=50"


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
    economy = "equity.economies.mine.risk_aversion=3"
    project.run("equity_economies", "--config", economy)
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
