"""Join a target's numbers into one flat {id: number}."""

from agecurve import store
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    joined: dict[str, float] = {}
    for part in job.input.parts:
        for id, number in store.load(part).items():
            if id in joined or not isinstance(number, int | float):
                raise ValueError(f"{part}: {id} must be a number, and stand in one file only")
            joined[id] = int(number) if isinstance(number, bool) else number
    store.save(dict(sorted(joined.items())), job.output.joined)


run(main, globals())
