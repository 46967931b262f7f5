"""What a run shows: a bar on a terminal, a few lines elsewhere, and the cause of a failure."""

import contextlib
import os
import pty
import re
import subprocess

import pytest

from agecurve.cli.progress import Progress, Step
from agecurve.cli.run import slip, snakemake_arguments

TABLE = "results/equity/table_01.csv"


def test_progress_is_weighted_by_expected_time(tmp_path, monkeypatch):
    (tmp_path / "seconds.json").write_text('{"slow": 9, "quick": 1}')
    monkeypatch.setattr("agecurve.cli.progress.EXPECTED_SECONDS", tmp_path / "seconds.json")
    progress = Progress({"slow": 1, "quick": 1, "total": 2})
    progress.finish(Step("quick", None))
    assert (progress.share, progress.finished, progress.jobs) == (0.1, 1, 2)
    progress.running[1] = Step("slow", None, started=-1e9)  # overdue, and still not done
    assert 0.9 < progress.share < 1


def test_those_who_only_look_get_snakemakes_own_words():
    assert "--logger" in snakemake_arguments(["yields"])
    for option in ("-n", "--dag", "--log-jobs", "--verbose"):
        assert not {"--logger", "--log-jobs"} & set(snakemake_arguments(["yields", option]))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("yields yields.kappa=3 -n", "Put --config before it"),
        ("--config yields.kappa=3 yields", "Targets come before --config"),
        ("--configfile nope.yaml", "no config file nope.yaml"),
    ],
)
def test_a_slip_on_the_command_line_is_named(line, cause):
    assert cause in slip(line.split())
    assert slip(["--resources", "mem_mb=9", "--config", "seed=1", "--", "yields"]) is None


def test_an_unknown_target_is_named_in_one_line(project):
    assert "There is no target yeilds." in project.run("yeilds", succeeds=False).splitlines()[-1]


def test_a_terminal_shows_one_bar_and_then_the_summary(project):
    screen, terminal = pty.openpty()
    environment = project.environment | {"TERM": "xterm", "COLUMNS": "100"}
    streams = {"stdout": terminal, "stderr": terminal}
    command, shown = project.command(TABLE), b""
    with subprocess.Popen(command, cwd=project.folder, env=environment, **streams) as run:
        os.close(terminal)
        with contextlib.suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    text = shown.decode()
    assert run.returncode == 0, text
    assert re.search(r"━.*\d+%.*equity/", text)
    assert text.count("\n") < 8
    assert text.endswith("Logs are in results/logs.\r\n")


def test_a_failure_ends_with_the_jobs_cause_and_its_log(project):
    project.edit("scripts/step.py", "\nrun(main,", "\nrun(lambda job: 1 / 0,")
    *before, cause, log = project.run(TABLE, succeeds=False).splitlines()
    assert cause.startswith("equity/three_periods failed: ZeroDivisionError")
    assert log == "Its log is results/logs/equity/three_periods.log"
    assert "Traceback" in (project.folder / log.split()[-1]).read_text()
    assert not re.search("rule|Exception", "\n".join(before))

    project.edit("scripts/step.py", "1 / 0", "__import__('os').abort()")
    assert "ran out of memory" in project.run(TABLE, succeeds=False)


def test_off_a_terminal_a_run_prints_few_lines_and_ends_with_the_verdicts(built):
    folder = built().folder
    assert max(len(file.read_text().splitlines()) for file in folder.glob("printed-*.txt")) <= 35
    verdicts, where = (folder / "printed-all.txt").read_text().splitlines()[-2:]
    assert re.match(r"Verdicts: [\d,]+ reproduced, \d+ close, ", verdicts)
    assert where.startswith("Look in results/report.html.")


def test_a_repeated_option_adds_to_the_first():
    line = "--configfile a.yaml --config seed=1 -n --configfile b.yaml -C data=archive"
    joined = "--configfile a.yaml b.yaml --config seed=1 data=archive -n"
    assert " ".join(snakemake_arguments(line.split())).endswith(joined)
