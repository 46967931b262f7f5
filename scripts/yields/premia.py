"""Expectations and risk premia under F-AFNS and AFNS, and their correlations with activity."""

import numpy as np
import pandas as pd

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.premia import activity_growth, summarise_premia
from agecurve.yields.findings.statements import premium_statements
from agecurve.yields.model.panel import quarters_of


def main(job: Job) -> None:
    panel, rng = store.load(job.input.panel), np.random.default_rng(job.seed)
    growth = pd.DataFrame(index=quarters_of(panel))  # another country may have neither table
    if job.input.activity:
        growth = activity_growth(store.load(job.input.activity), growth.index, job.params.span)
    recessions = pd.read_csv(job.input.recessions) if job.input.recessions else None
    parts = {
        model: decompose_stored(store.load(file), panel, job.params.draws, rng)
        for model, file in (("F-AFNS", job.input.fafns), ("AFNS", job.input.afns))
    }
    premia, numbers = summarise_premia(parts, panel, growth, recessions)
    store.save(premia.assign_attrs(growth_quarters=job.params.span), job.output.premia)
    statements = {} if recessions is None else premium_statements(premia)
    store.save(numbers | statements, job.output.numbers)


run(main, globals())
