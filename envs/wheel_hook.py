"""Put the workflow into the wheel, under agecurve/project, where `common.paths` looks for it."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PARTS = ("Snakefile", "benchmarks", "config", "envs", "results/reference", "scripts", "workflow")


class CarryWorkflow(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":  # an editable install reads the checkout itself
            present = [part for part in PARTS if Path(self.root, part).exists()]
            build_data["force_include"] |= {part: f"agecurve/project/{part}" for part in present}
