"""What each rule used, from the last lines of a run's logs.

Run `python -m agecurve.workflow.usage [RESULTS]` to size the rules' `resources`.
"""

import json
import resource
import sys
from pathlib import Path

import pandas as pd

_MARK = "usage: "


def line(rule: str, seconds: float) -> str:
    """The last line of a job's log. CPU time and memory include the start of Python."""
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
    """The number of finished jobs of each rule, and the most that one of them used."""
    logs = (log.read_text(errors="replace") for log in (results / "logs").rglob("*.log"))
    lines = [line for text in logs for line in text.splitlines() if line.startswith(_MARK)]
    records = [json.loads(line.removeprefix(_MARK)) for line in lines]
    rules = pd.DataFrame(records, columns=["rule", "seconds", "cpu_seconds", "memory_mb"])
    return rules.groupby("rule").max().assign(jobs=rules["rule"].value_counts())


if __name__ == "__main__":
    print(by_rule(Path(*sys.argv[1:2] or ["results"])).to_string())
