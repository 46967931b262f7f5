"""Judge every published number."""

import logging

from agecurve import store
from agecurve.audit.claims import read_claims
from agecurve.audit.scorecard import COLUMNS, Departures, scorecard
from agecurve.audit.values import load_values
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    departures = Departures(job.params.changed, job.params.lacking)
    card = scorecard(read_claims(job.input.claims), load_values(job.input.numbers), departures)
    store.save(card, job.output.stored)
    store.save(card[COLUMNS], job.output.csv)
    counts = (f"{count} {verdict}" for verdict, count in card.verdict.value_counts().items())
    logging.getLogger("agecurve").info(", ".join(counts))


run(main, globals())
