# What every job shares. A rule inherits it, and names its script by `code=code("yields/panel.py")`.

from snakemake.iocontainers import Snakemake

from agecurve.workflow.launch import launch

CONDA = f"{workflow.basedir}/envs/conda.yaml"


rule job:
    log:
        [],  # `session.complete_rules` gives each job its own, unless its rule does
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1600,
        runtime=20,
    params:
        reads=settings_of_job,
    run:
        job = Snakemake(
            input, output, params, wildcards, threads, None, log, config, rule, None
        )
        launch(job, shell, conda_env=conda_env, conda_base_path=conda_base_path)


# A job that downloads, or takes a moment. On a cluster it runs on the login node.
use rule job as local_job with:
    resources:
        mem_mb=1000,
        runtime=15,
        local_jobs=1,
