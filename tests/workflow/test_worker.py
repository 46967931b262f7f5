"""Jobs that are forked from the warm process."""

import subprocess
import sys
from textwrap import dedent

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
