"""Jobs that are forked from the warm process."""

import os
import subprocess
import sys
from textwrap import dedent

from agecurve.runner import launch

RUN_TWO_JOBS = """
    import sys
    from types import SimpleNamespace as Names

    from agecurve.runner.launch import launch

    for script in sys.argv[1:]:
        job = Names(input=Names(code=[script]), log=[f"{script}.log"], threads=1)
        launch(job, None, conda_env=None)
"""


def test_later_jobs_inherit_libraries_but_none_that_may_have_started_jax(tmp_path, monkeypatch):
    """A fork lacks JAX's threads, and would wait for them for ever."""
    libraries = tmp_path / "site-packages"
    (libraries / "eager").mkdir(parents=True)
    (libraries / "plain.py").write_text("")
    (libraries / "eager/__init__.py").write_text("from . import constants")
    (libraries / "eager/constants.py").write_text("import jax.numpy as jnp; ONE = jnp.ones(1)")
    (tmp_path / "first.py").write_text("import eager, plain")
    (tmp_path / "second.py").write_text(
        "import sys; print(*(name in sys.modules for name in ('plain', 'jax', 'eager')))"
    )
    monkeypatch.setenv("PYTHONPATH", str(libraries))
    command = [sys.executable, "-c", dedent(RUN_TWO_JOBS), "first.py", "second.py"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert ran.stdout.split() == ["True", "True", "False"], ran.stderr


def test_the_results_are_the_same_without_the_warm_process(built, project, monkeypatch):
    files = ["equity/table_01.csv", "equity/figure_03.png", "yields/estimates/posterior_afns.nc"]
    warm = built("equity", "yields")
    monkeypatch.setenv("AGECURVE_WARM", "0")
    project.edit("src/agecurve/runner/worker.py", "    serve(socket", "    1 / 0\n    serve(socket")
    project.run(*(f"results/{file}" for file in files))
    for file in files:
        assert (project.results / file).read_bytes() == (warm.results / file).read_bytes(), file


def test_no_job_is_forked_on_macos(monkeypatch):
    monkeypatch.delenv("AGECURVE_WARM", raising=False)
    for platform, forks in (("linux", True), ("darwin", False)):
        monkeypatch.setattr(sys, "platform", platform)
        assert launch.may_fork() == forks


def test_damage_to_a_shared_program_changes_no_number(tmp_path):
    script = "import jax; print(jax.jit(lambda x: (x @ x).sum())(jax.numpy.arange(9.0)))"
    environment = os.environ | launch.sharing_compiled(str(tmp_path))

    def run():
        done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
        return float(done.stdout), done.stderr.decode()

    assert run()[0] == 204
    for file in tmp_path.iterdir():
        content = bytearray(file.read_bytes())
        content[len(content) // 2] ^= 1
        file.write_bytes(content)
    number, said = run()
    assert number == 204 and "Error reading persistent compilation cache" in said
