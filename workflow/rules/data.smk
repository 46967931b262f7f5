# Tidy tables, from the edition's pinned sources or from the user's files.

from agecurve.data.catalog import tables


rule data:
    """Get every source and build every tidy table, as before going offline."""
    input:
        [plan.path(f"data/{name}.parquet") for name in tables() if plan.has(name)],


# Local, because it may download: a cluster's compute nodes then need no network.
use rule local_job as tidy_table with:
    input:
        unpack(lambda wildcards: plan.table_inputs(wildcards.table)),
    output:
        table="<results>/data/{table}.parquet",
    log:
        "<results>/logs/data/{table}.log",
    wildcard_constraints:
        table="|".join(name for name in tables() if name not in settings.inputs) or "(?!)",
    params:
        provider=lambda wildcards: plan.table_provider(wildcards.table),


use rule local_job as own_table with:
    input:
        unpack(lambda wildcards: plan.table_inputs(wildcards.table)),
    output:
        table="<results>/data/{table}.parquet",
        notes="<results>/data/{table}.notes.json",
    log:
        "<results>/logs/data/{table}.log",
    wildcard_constraints:
        table="|".join(settings.inputs) or "(?!)",
    params:
        hints=lambda wildcards: settings.inputs[wildcards.table].hints,
