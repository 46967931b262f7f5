# Speed, as ratios from one run. Built on request only.

# Each benchmark has the machine to itself: it waits for what any of them needs, and for its turn.
workflow.global_resources["stopwatch"] = 1
BENCHMARKED = {
    "panel": "<results>/yields/estimates/panel.nc",
    "kappa": "<results>/yields/values/kappa.json",
    "fafns": "<results>/yields/estimates/posterior_fafns.nc",
    "model": "<results>/pensions/model.nc",
    "market": "<results>/today/estimates/market.nc",
    "today": "<results>/today/model.nc",
    "machine": "<results>/benchmarks/machine.json",
}
bench_code = lambda *names: [
    project_file(f"benchmarks/{name}.py") for name in (*names, "stopwatch")
]


rule benchmarks:
    input:
        "<results>/benchmarks/values.json",


use rule job as benchmark_machine with:
    input:
        code=bench_code("machine"),
    output:
        BENCHMARKED["machine"],
    log:
        "<results>/logs/benchmarks/machine.log",


use rule job as likelihood_vs_statsmodels with:
    input:
        **BENCHMARKED,
        code=bench_code("yields_likelihood", "yields_setup"),
    output:
        "<results>/benchmarks/values/likelihood.json",
    log:
        "<results>/logs/benchmarks/likelihood.log",
    resources:
        mem_mb=1300,
        runtime=5,
        stopwatch=1,


use rule job as sampler_vs_baselines with:
    input:
        **BENCHMARKED,
        code=bench_code("yields_samplers", "yields_setup", "nuts"),
    output:
        "<results>/benchmarks/values/samplers.json",
    log:
        "<results>/logs/benchmarks/samplers.log",
    resources:
        mem_mb=2500,
        runtime=15,
        stopwatch=1,
    params:
        priors=settings.yields.prior_settings(),
        sampler=settings.yields.sampler,
        gibbs=settings.yields.gibbs,
        seed=settings.seed,


use rule job as markov_vs_nodewise with:
    input:
        **BENCHMARKED,
        code=bench_code("markov_vs_nodewise", "nodewise"),
    output:
        "<results>/benchmarks/values/markov_vs_nodewise.json",
    log:
        "<results>/logs/benchmarks/markov_vs_nodewise.log",
    resources:
        mem_mb=1000,
        runtime=5,
        stopwatch=1,


use rule job as scenarios_vs_random_draws with:
    input:
        **BENCHMARKED,
        code=bench_code("scenarios_vs_random_draws"),
    output:
        "<results>/benchmarks/values/scenarios_vs_random_draws.json",
    log:
        "<results>/logs/benchmarks/scenarios_vs_random_draws.log",
    resources:
        mem_mb=1000,
        runtime=5,
        stopwatch=1,


use rule job as market_fit_vs_statsmodels with:
    input:
        **BENCHMARKED,
        code=bench_code("market_fit"),
    output:
        "<results>/benchmarks/values/market_fit.json",
    log:
        "<results>/logs/benchmarks/market_fit.log",
    resources:
        mem_mb=1000,
        runtime=5,
        stopwatch=1,


use rule job as million_members with:
    input:
        **BENCHMARKED,
        code=bench_code("million_members"),
    output:
        "<results>/benchmarks/values/million_members.json",
    log:
        "<results>/logs/benchmarks/million_members.log",
    resources:
        mem_mb=1600,
        runtime=5,
        stopwatch=1,


# A sweep of the economies with shocks. It takes minutes, so `benchmarks` leaves it out.
use rule job as markov_range with:
    input:
        code=bench_code("markov_range"),
    output:
        "<results>/benchmarks/markov_range.csv",
    log:
        "<results>/logs/benchmarks/markov_range.log",
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        seed=settings.seed,
