"""For scripts that read `job.settings`. They get every setting, so any change reruns them."""

from collections.abc import Callable, Mapping
from typing import Any

from agecurve.common.seeds import derive_seed
from agecurve.config.settings import Settings
from agecurve.runner import job
from agecurve.runner.job import log

__all__ = ["Job", "log", "run"]


class Job(job.Job):
    def __init__(self, snakemake: Any) -> None:
        super().__init__(snakemake)
        self.config, self.settings = snakemake.config, Settings.model_validate(snakemake.config)
        self.seed = derive_seed(self.settings.seed, self.name)


def run(main: Callable[[Job], None], script_globals: Mapping[str, Any]) -> None:
    job.run(lambda _: main(Job(script_globals["snakemake"])), script_globals)
