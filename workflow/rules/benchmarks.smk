# Speed, as ratios from one run. Built on request only.


rule benchmarks:
    input:
        "<results>/benchmarks/values.json",


rule markov_vs_nodewise:
    input:
        baseline=project_file("benchmarks/nodewise.py"),
        code=code("../benchmarks/markov_vs_nodewise.py"),
    output:
        "<results>/benchmarks/values/markov_vs_nodewise.json",
    log:
        "<results>/logs/benchmarks/markov_vs_nodewise.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1000,
        runtime=5,
    script:
        "../../benchmarks/markov_vs_nodewise.py"


# A sweep of the economies with shocks. It takes minutes, so `benchmarks` leaves it out.
rule markov_range:
    input:
        code=code("../benchmarks/markov_range.py"),
    output:
        "<results>/benchmarks/markov_range.csv",
    log:
        "<results>/logs/benchmarks/markov_range.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        seed=settings.seed,
    script:
        "../../benchmarks/markov_range.py"


rule scenarios_vs_random_draws:
    input:
        model="<results>/pensions/model.nc",
        code=code("../benchmarks/scenarios_vs_random_draws.py"),
    output:
        "<results>/benchmarks/values/scenarios_vs_random_draws.json",
    log:
        "<results>/logs/benchmarks/scenarios_vs_random_draws.log",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1000,
        runtime=5,
    script:
        "../../benchmarks/scenarios_vs_random_draws.py"
