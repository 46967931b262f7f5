"""Sample another model's term premium to the quarters and the maturity of our risk premium."""

from agecurve import store
from agecurve.errors import InputError
from agecurve.workflow.job import Job, run
from agecurve.yields.model.panel import quarters_of, to_quarters


def main(job: Job) -> None:
    ours = store.load(job.input.premia).sel(maturity=20, method="nearest")
    theirs, months = store.load(job.input.theirs), 3 * int(ours["maturity"])
    series = theirs[theirs["maturity"] == months].set_index("date")[["premium"]]
    other = to_quarters(series, job.settings.yields_timing)["premium"].reindex(quarters_of(ours))
    if other.count() < 3:
        raise InputError(f"us_term_premia has no premium at {months} months within yields.sample.")
    store.save(
        ours[["premium", "recession"]].assign(other=("quarter", other.to_numpy())),
        job.output.premia,
    )


run(main, globals())
