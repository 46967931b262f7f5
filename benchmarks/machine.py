"""Record the machine and the package versions on which the benchmarks ran."""

import os
import platform
import re
from importlib import metadata
from pathlib import Path

from agecurve import store
from agecurve.runner.job import Job, run

PACKAGES = ("jax", "numpy", "scipy", "statsmodels", "blackjax")


def processor() -> str:
    listing = Path("/proc/cpuinfo")
    named = listing.exists() and re.search(r"model name\s*: (.+)", listing.read_text())
    return named[1] if named else platform.processor() or platform.machine()


def main(job: Job) -> None:
    record = {
        "method": "CPU seconds of one process on one thread; compilation is timed apart",
        "processor": processor(),
        "cores": os.cpu_count(),
        "platform": platform.platform(),
        "python": platform.python_version(),
        "packages": {name: metadata.version(name) for name in PACKAGES},
    }
    store.save(record, job.output[0])


run(main, globals())
