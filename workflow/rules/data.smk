# Tidy tables, from the edition's pinned sources or from the user's files.

from agecurve.data.catalog import tables


rule data:
    """Get every source and build every tidy table, as before going offline."""
    input:
        [outline.path(f"data/{name}.parquet") for name in tables() if outline.has(name)],


# Local, because it may download: a cluster's compute nodes then need no network.
use rule local_job as tidy_table with:
    input:
        code=lambda wildcards: or_refuse(outline.table_code, wildcards.table),
    output:
        table="<results>/data/{table}.parquet",
    log:
        "<results>/logs/data/{table}.log",
    wildcard_constraints:
        table="|".join(name for name in tables() if name not in settings.inputs) or "(?!)",
    priority: 1
    params:
        provider=lambda wildcards: outline.table_provider(wildcards.table),
        places=settings.places,


use rule local_job as own_table with:
    input:
        code=lambda wildcards: outline.table_code(wildcards.table),
    output:
        table="<results>/data/{table}.parquet",
        notes="<results>/data/{table}.notes.json",
    log:
        "<results>/logs/data/{table}.log",
    wildcard_constraints:
        table="|".join(settings.inputs) or "(?!)",
    params:
        hints=lambda wildcards: settings.inputs[wildcards.table].hints,
        files=lambda wildcards: session.contents(outline.own_files(wildcards.table)),
