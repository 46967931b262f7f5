"""Start a job's script."""

import runpy
import sys
from pathlib import Path
from typing import Any


def launch(snakemake: Any) -> None:
    script = Path(snakemake.input.code[0])
    sys.path.append(str(script.parent))
    runpy.run_path(str(script), {"snakemake": snakemake}, "__main__")
