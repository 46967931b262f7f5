"""Draw one exhibit from stored results."""

from dataclasses import replace
from pathlib import Path

from agecurve import store
from agecurve.common.discover import declared_in
from agecurve.exhibits.declare import Exhibit
from agecurve.exhibits.write import write
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    id = f"{job.wildcards.folder}/{job.wildcards.name}"
    (exhibit,) = (e for e in declared_in(job.params.module, Exhibit) if e.id == id)
    files = {
        name: job.input.get(f"stored_{name}") for name in {**exhibit.inputs, **exhibit.optional}
    }
    made = exhibit.draw(
        **{name: store.load(file) if file else None for name, file in files.items()}
    )
    write(
        replace(
            exhibit, title=job.params.title, caption=job.params.caption, country=job.params.country
        ),
        made,
        Path(job.output[0]).parents[1],
        job.params.remark,
    )


run(main, globals())
