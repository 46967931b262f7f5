# Speed, as ratios from one run. Built on request only.


rule benchmarks:
    input:
        "<results>/benchmarks/values.json",
