"""A run that is killed in the middle of a chain gives the same draws the next time."""

from support.live import Live

CHAIN, PANEL = "yields/estimates/gibbs.nc", "yields/estimates/panel.nc"

# While the file `hold` exists, the chain waits before its second stretch of sweeps.
HELD_CHAIN = """
import itertools, pathlib, time
_stretches, _unheld = itertools.count(), _randoms

def _randoms(*arguments):
    is_second = next(_stretches) == 1
    while is_second and pathlib.Path("hold").exists():
        pathlib.Path("held").touch()
        time.sleep(0.05)
    return _unheld(*arguments)
"""


def test_killed_in_a_chain(built, tmp_path):
    whole = built(f"results/{CHAIN}")
    project = whole.clone(tmp_path / "killed")
    finished = (project.results / PANEL).stat().st_mtime_ns
    project.edit("src/agecurve/yields/sampling/gibbs.py", new=HELD_CHAIN)
    (project.folder / "hold").touch()
    with Live.run(project, f"results/{CHAIN}") as run:
        run.until((project.folder / "held").exists)
    assert not (project.results / CHAIN).exists()

    (project.folder / "hold").unlink()
    project.run(f"results/{CHAIN}")
    assert project.load(CHAIN)["posterior"].equals(whole.load(CHAIN)["posterior"])
    assert (project.results / PANEL).stat().st_mtime_ns == finished
