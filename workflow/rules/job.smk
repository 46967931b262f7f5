# What every job shares. A rule inherits it, and names its step by `code=step("yields/panel.py")`.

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
    run:
        conda = {"conda_env": conda_env, "conda_base_path": conda_base_path}
        session.run_job(rule, input, output, params, wildcards, threads, log, shell, conda)


# A job that downloads, or takes a moment. On a cluster it runs on the login node.
use rule job as local_job with:
    resources:
        mem_mb=1000,
        runtime=15,
        local_jobs=1,
