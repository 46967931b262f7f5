# Tidy tables, from the edition's pinned sources or from the user's files.

from agecurve.data.catalog import tables


rule data:
    """Get every source and build every tidy table, as before going offline."""
    input:
        [plan.path(f"data/{name}.parquet") for name in tables() if plan.has(name)],


rule tidy_table:
    """Local, because it may download: a cluster's compute nodes then need no network."""
    input:
        unpack(lambda wildcards: plan.table_inputs(wildcards.table)),
    output:
        table="<results>/data/{table}.parquet",
    log:
        "<results>/logs/data/{table}.log",
    wildcard_constraints:
        table="|".join(name for name in tables() if name not in settings.inputs) or "(?!)",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=600,
        runtime=15,
    params:
        provider=lambda wildcards: plan.table_provider(wildcards.table),
    script:
        "../../scripts/table.py"


rule own_table:
    input:
        unpack(lambda wildcards: plan.table_inputs(wildcards.table)),
    output:
        table="<results>/data/{table}.parquet",
    log:
        "<results>/logs/data/{table}.log",
    wildcard_constraints:
        table="|".join(settings.inputs) or "(?!)",
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        hints=lambda wildcards: settings.inputs[wildcards.table].hints,
    script:
        "../../scripts/own_table.py"
