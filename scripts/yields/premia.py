"""Expectations and risk premia under F-AFNS and AFNS, and their correlations with activity."""

import numpy as np
import pandas as pd

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.premia import activity_growth, correlation_draws, summarise_premia
from agecurve.yields.findings.premia import correlation_numbers, premium_statements
from agecurve.yields.model.panel import quarters_of


def main(job: Job) -> None:
    panel, rng = store.load(job.input.panel), np.random.default_rng(job.seed)
    span, draws = job.settings.yields.growth_quarters, job.settings.yields.summary_draws
    growth = pd.DataFrame(index=quarters_of(panel))  # another country may have neither table
    if job.input.activity:
        growth = activity_growth(store.load(job.input.activity), quarters_of(panel), span)
    recessions = pd.read_csv(job.input.recessions) if job.input.recessions else None
    parts = {
        model: decompose_stored(store.load(file), panel, draws, rng)
        for model, file in (("F-AFNS", job.input.fafns), ("AFNS", job.input.afns))
    }
    related = correlation_draws(parts, panel, growth)
    premia = summarise_premia(parts, panel, related, recessions)
    store.save(premia.assign_attrs(growth_quarters=span), job.output.premia)
    store.save(correlation_numbers(related) | premium_statements(premia), job.output.numbers)


run(main, globals())
