"""A copy of the checkout in which a test runs the workflow."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import yaml
from filelock import FileLock

from agecurve import store
from agecurve.common.paths import ROOT

PARTS = ("src", "scripts", "benchmarks", "workflow", "config", "envs", "results/reference")


@dataclass(frozen=True)
class Project:
    folder: Path

    @classmethod
    def copy(cls, folder):
        for part in PARTS:
            if (ROOT / part).exists():
                shutil.copytree(ROOT / part, folder / part)
        shutil.copy2(ROOT / "Snakefile", folder)
        (folder / "profiles").symlink_to("workflow/profiles")
        reduced = [str(file) for file in sorted((ROOT / "tests/reduced").glob("*.yaml"))]
        (folder / "reduced.yaml").write_text(yaml.safe_dump(_merged(reduced)))
        return cls(folder)

    def clone(self, folder):
        with FileLock(self.folder.with_suffix(".lock")):
            return Project(shutil.copytree(self.folder, folder, symlinks=True))

    def command(self, *arguments, reduced=True):
        settings = ["--configfile", "reduced.yaml"] if reduced else []
        return [sys.executable, "-m", "agecurve", "run", *map(str, arguments), *settings]

    @property
    def environment(self):
        return {**os.environ, "PYTHONPATH": str(self.folder / "src")}

    def run(self, *arguments, reduced=True, succeeds=True):
        """Run the workflow, check that it ends as expected, and return all that it printed."""
        done = subprocess.run(
            self.command(*arguments, reduced=reduced),
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=1800,
        )
        assert (done.returncode == 0) == succeeds, done.stdout[-6000:]
        return done.stdout

    def pending(self, *arguments):
        """The logs of the jobs that a run would start, such as `yields/figure_07`."""
        return set(re.findall(r"log: \S*logs/(\S+)\.log", self.run(*arguments, "--dry-run")))

    def edit(self, file, old=None, new="\n# edited\n"):
        """Replace `old` in a file of the copy, or append to it."""
        path = self.folder / file
        text = path.read_text()
        assert old is None or old in text
        path.write_text(text + new if old is None else text.replace(old, new))

    @property
    def results(self):
        return self.folder / "results"

    def load(self, name):
        return store.load(self.results / name)


def _merged(files):
    from snakemake.utils import update_config

    config = {}
    for file in files:
        update_config(config, yaml.safe_load(Path(file).read_text()) or {})
    return config
