"""What each rule used, from the last lines of a run's logs.

Run `python -m agecurve.runner.usage [RESULTS]` to size the rules' `resources`. With
`--save workflow/seconds.json` it renews the weights of the progress bar.
"""

import argparse
import json
import resource
import sys
from pathlib import Path

import pandas as pd

_MARK = "usage: "


def line(rule: str, seconds: float) -> str:
    """The last line of a job's log. Its CPU time leaves out the warm process's imports."""
    own, children = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    bytes_in_unit = 1 if sys.platform == "darwin" else 1024
    used = {
        "rule": rule,
        "seconds": round(seconds, 1),
        "cpu_seconds": round(sum(part.ru_utime + part.ru_stime for part in (own, children)), 1),
        "memory_mb": round((own.ru_maxrss + children.ru_maxrss) * bytes_in_unit / 1e6),
    }
    return _MARK + json.dumps(used)


def by_rule(results: Path) -> pd.DataFrame:
    """The number of finished jobs of each rule, the most that one used, and their mean time."""
    logs = (log.read_text(errors="replace") for log in (results / "logs").rglob("*.log"))
    lines = [line for text in logs for line in text.splitlines() if line.startswith(_MARK)]
    records = [json.loads(line.removeprefix(_MARK)) for line in lines]
    rules = pd.DataFrame(records, columns=["rule", "seconds", "cpu_seconds", "memory_mb"])
    grouped = rules.groupby("rule")
    return grouped.max().assign(
        jobs=grouped.size(), mean_seconds=grouped["seconds"].mean().round(1)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="What each rule of a finished run used.")
    parser.add_argument("results", nargs="?", default="results", type=Path)
    parser.add_argument("--save", type=Path, help="write the mean seconds here, as JSON")
    arguments = parser.parse_args()
    used = by_rule(arguments.results)
    print(used.to_string())
    if arguments.save:
        arguments.save.write_text(used["mean_seconds"].clip(lower=0.1).to_json(indent=0) + "\n")


if __name__ == "__main__":
    main()
