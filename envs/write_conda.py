"""Print envs/conda.yaml. Snakemake copies that file alone, so it must hold the lock itself."""

from pathlib import Path

HEAD = """\
# For `--software-deployment-method conda`. Generated from run.txt by envs/lock.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
"""

lock = Path(__file__).with_name("run.txt").read_text("utf-8").replace("\\\n", " ")
pins = [" ".join(line.split()) for line in lock.splitlines() if line.strip()]
print(HEAD + "\n".join(f'      - "{pin}"' for pin in pins))
