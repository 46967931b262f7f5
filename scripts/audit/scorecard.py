"""Judge every published number."""

from agecurve import store
from agecurve.audit.causes import read_trials
from agecurve.audit.claims import read_claims
from agecurve.audit.scorecard import COLUMNS, Departures, counts, scorecard
from agecurve.audit.values import load_values
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    archive = store.load(job.input.archive) if job.input.archive else {}
    card = scorecard(
        read_claims(job.input.claims),
        load_values(job.input.numbers),
        Departures(job.params.changed, job.params.lacking, archive),
        read_trials(job.input.trials),
    )
    store.save(card, job.output.stored)
    store.save(card[COLUMNS], job.output.csv)
    store.save({"counts": counts(card)}, job.output.counts)


run(main, globals())
