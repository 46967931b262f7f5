"""Runs that are killed, doubled, cut off or denied end in a recovery or a clear message."""

import hashlib
import os
import resource
import shutil
import signal
import subprocess
import threading
from http.server import BaseHTTPRequestHandler

import pytest
from support.live import Live, has_ended, wait_until

from agecurve.data.fetch import fetch
from agecurve.data.sources import Source

CONTENT = ("year,level\n" + "".join(f"{year},{year / 8}\n" for year in range(200_000))).encode()
SHA256 = hashlib.sha256(CONTENT).hexdigest()
PROBE = "results/data/probe.parquet"
BIRTHS = "results/data/us_births.parquet"

DECLARATION = """
import io
import pandas as pd
from agecurve.data.schema import Key, Provider, Table, Value

def _build(files):
    return pd.read_csv(io.BytesIO(files.read("probe.csv")))

_SERVED = Provider(_build, ("probe.csv",), "A test")
PROBE = Table("probe", "", (Key("year", "integer"),), (Value("level", "x"),), _SERVED, _SERVED)
"""

# While the file `hold` exists, a write of the probe stays half done.
HELD_WRITE = """
        while path.stem == "probe" and Path("hold").exists():
            os.truncate(scratch, 100)
            Path("held").touch()
            __import__("time").sleep(0.05)
        scratch.replace(path)
"""


@pytest.fixture
def project(project, server):
    """A project with two small jobs: a table from the test's server, and one from a user's file."""
    (project.folder / "src/agecurve/data/tables/probe.py").write_text(DECLARATION)
    pin = f"packaged,probe.csv,{server.url}/probe.csv,,{SHA256},{len(CONTENT)},nobody,none\n"
    project.edit("config/sources.csv", new=pin)
    project.edit("src/agecurve/store.py", "\n        scratch.replace(path)\n", HELD_WRITE)
    births = "".join(f"{year},3e6\n" for year in range(1950, 1970))
    (project.folder / "births.csv").write_text(f"year,births\n{births}")
    settings = "cache: cache\ninputs: {us_births: births.csv}\n"
    (project.folder / "reduced.yaml").write_text(settings)
    return project


def assert_whole_and_tidy(project):
    assert project.load("data/probe.parquet")["level"].tolist() == [y / 8 for y in range(200_000)]
    assert not [*project.results.rglob(".*part*"), *project.folder.glob("cache/.*part*")]


def held_in_a_write(project, server, *targets):
    server.answer(CONTENT)
    (project.folder / "hold").touch()
    return Live.run(project, PROBE, *targets, "--cores", "2")


def test_killed_in_a_download(project, server):
    released, usual = threading.Event(), server.RequestHandlerClass

    class Stalls(usual):
        def do_GET(self):
            server.answer(CONTENT, cut_at=len(CONTENT) // 2)
            super().do_GET()
            released.wait(300)

    server.RequestHandlerClass = Stalls
    part = project.folder / "cache/.probe.csv.part"
    with Live.run(project, PROBE) as run:
        run.until(lambda: part.exists() and part.stat().st_size)
    released.set()
    assert not (project.folder / "cache/probe.csv").exists()

    server.RequestHandlerClass = usual
    server.answer(CONTENT)
    project.run(PROBE)
    assert_whole_and_tidy(project)


def test_killed_in_a_write_after_a_second_run_was_refused(project, server):
    with held_in_a_write(project, server, BIRTHS, "--log-jobs") as run:
        run.until(lambda: (project.folder / "held").exists() and "1 of 2" in run.output.read_text())
        for target in (PROBE, BIRTHS):  # one with work to do, and one without
            assert "Another run is writing to results" in project.run(target, succeeds=False)
        assert project.pending(PROBE, BIRTHS) == {"data/probe"}  # looking is allowed
        assert not any(map(has_ended, run.descendants()))
    assert not (project.folder / PROBE).exists()
    assert list(project.results.rglob(".probe.*.part.parquet"))

    finished = (project.folder / BIRTHS).stat().st_mtime_ns
    (project.folder / "hold").unlink()
    project.run(PROBE, BIRTHS)
    assert_whole_and_tidy(project)
    assert (project.folder / BIRTHS).stat().st_mtime_ns == finished


def test_jobs_end_when_snakemake_alone_is_killed(project, server):
    with held_in_a_write(project, server) as run:
        run.until((project.folder / "held").exists)
        jobs = run.descendants()
        run.send_signal(signal.SIGKILL)
        run.wait()
        wait_until(lambda: all(map(has_ended, jobs)), seconds=30)
    assert (
        "the run that started this job has ended"
        in (project.results / "logs/data/probe.log").read_text()
    )
    (project.folder / "hold").unlink()
    project.run(PROBE)
    assert_whole_and_tidy(project)


def test_a_server_error_leaves_no_table_and_a_corrupt_cache_file_is_replaced(project, server):
    (project.folder / "cache").mkdir()
    (project.folder / "cache/probe.csv").write_bytes(CONTENT[:-5000])
    server.answer(b"<html>No entry</html>", status=403)
    printed = project.run(PROBE, succeeds=False)
    assert "probe.csv is corrupt in the cache" in printed
    assert "the server answers 403" in printed
    assert "Traceback" not in printed
    assert not (project.folder / PROBE).exists()

    server.answer(CONTENT, cut_at=5000)
    server.answer(CONTENT)
    assert "trying again" in project.run(PROBE)
    assert_whole_and_tidy(project)


def test_a_download_of_unstated_length_that_is_cut_off_is_tried_again(server, tmp_path):
    bodies = [CONTENT[:5000], CONTENT]

    class StatesNoLength(BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n" + bodies.pop(0))

    server.RequestHandlerClass = StatesNoLength
    source = Source("probe.csv", server.url, SHA256, len(CONTENT))
    assert fetch(source, tmp_path, None, pause=0).read_bytes() == CONTENT


def run_restricted(project, *arguments, succeeds=False, **options):
    """Root may write anywhere, so as root the run gives up that privilege first."""
    as_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    if os.geteuid() == 0 and not shutil.which("setpriv"):
        pytest.skip("root cannot be denied a write without setpriv")
    command = as_user * (os.geteuid() == 0) + project.command(*arguments)
    done = subprocess.run(
        command, cwd=project.folder, env=project.environment, capture_output=True, **options
    )
    printed = (done.stdout + done.stderr).decode()
    assert (done.returncode == 0) == succeeds, printed
    assert "Traceback" not in printed
    return printed


@pytest.mark.parametrize(
    ("denied", "message"),
    [
        ("results", "The results folder results cannot be written"),
        ("results/data", "no permission to write in results/data"),
        (".", "The current folder cannot be written"),
    ],
)
def test_an_unwritable_folder(project, denied, message):
    (project.results / "data").mkdir(parents=True)
    (project.folder / denied).chmod(0o555)
    try:
        assert message in run_restricted(project, BIRTHS)
    finally:
        (project.folder / denied).chmod(0o755)


def test_a_results_folder_below_a_file(project):
    printed = project.run("data", "--config", "results=births.csv/out", succeeds=False)
    assert "births.csv is not a folder" in printed
    assert "Traceback" not in printed


def test_a_write_that_runs_out_of_room_leaves_no_result(project):
    (project.folder / "cache").mkdir()
    (project.folder / "cache/probe.csv").write_bytes(CONTENT)

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))

    assert "File too large" in run_restricted(project, PROBE, preexec_fn=limit_file_size)
    assert not list(project.results.glob("data/*probe*"))


def test_ctrl_c_is_named_as_the_cause(project, server):
    with held_in_a_write(project, server) as run:
        run.until((project.folder / "held").exists)
        os.killpg(run.pid, signal.SIGINT)
        assert run.wait(120)
    said = run.output.read_text()
    assert said.splitlines()[-1].startswith("The run was stopped. Start it again")
    assert "memory" not in said and "Traceback" not in said


def test_a_full_disk_is_named_as_the_cause(project):
    (project.folder / "cache").mkdir()
    (project.folder / "cache/probe.csv").write_bytes(CONTENT)
    (project.folder / "small").mkdir()
    mounted = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = 'mount -t tmpfs -o size=64k none small && exec "$@"'
    if (
        not shutil.which("unshare")
        or subprocess.run([*mounted, mount], cwd=project.folder).returncode
    ):
        pytest.skip("a small disk needs a mount namespace")
    command = project.command("small/data/probe.parquet", "--config", "results=small")
    done = subprocess.run(
        [*mounted, mount, "sh", *command],
        cwd=project.folder,
        env=project.environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode and "failed: The disk is full" in done.stderr, done.stderr


def test_a_home_that_cannot_be_written_needs_only_the_setting_cache(project, tmp_path, monkeypatch):
    (tmp_path / "home").mkdir(mode=0o555)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    run_restricted(project, "results/equity/figure_01.png", succeeds=True)
    assert (project.results / "equity/figure_01.png").exists()
