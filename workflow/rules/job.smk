# What every job shares. A rule inherits it, and names its script by `code=code("yields/panel.py")`.

from agecurve.workflow.reads import settings_read

workflow.global_resources["local_jobs"] = 2


rule job:
    log:
        [],  # `name_logs` gives each job its own, unless its rule does
    conda:
        f"{workflow.basedir}/envs/conda.yaml"
    threads: 1
    resources:
        mem_mb=1600,
        runtime=20,
    params:
        reads=lambda wildcards, input: settings_read(input.code, settings),
    script:
        "../../scripts/job.py"


# A job that downloads, or takes a moment. On a cluster it runs on the login node.
use rule job as local_job with:
    localrule: True
    resources:
        mem_mb=1000,
        runtime=15,
        local_jobs=1,
