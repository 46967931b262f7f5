# Every figure and table that src/agecurve/exhibits declares, and each target's values.json.

from agecurve.exhibits.catalog import exhibits


rule figure:
    input:
        unpack(lambda w: plan.exhibit_inputs(f"{w.study}/{w.name}")),
    output:
        multiext("<results>/{study}/{name}", ".pdf", ".png", ".csv"),
        "<results>/{study}/captions/{name}.json",
    log:
        "<results>/logs/{study}/{name}.log",
    wildcard_constraints:
        study="[a-z]+",
        name="|".join({e.name for e in exhibits().values() if e.kind == "figure"}) or "(?!)",
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=800,
        runtime=5,
    params:
        module=lambda w: exhibits()[f"{w.study}/{w.name}"].draw.__module__,
        remark=lambda w: plan.exhibit_remark(f"{w.study}/{w.name}"),
    script:
        "../../scripts/exhibit.py"


use rule figure as table with:
    output:
        multiext("<results>/{study}/{name}", ".csv", ".tex", ".md"),
        "<results>/{study}/captions/{name}.json",
    wildcard_constraints:
        study="[a-z]+",
        name="|".join({e.name for e in exhibits().values() if e.kind == "table"}) or "(?!)",


rule gather_values:
    input:
        parts=lambda w: [
            file
            for rule in workflow.rules
            for file in rule.output
            if file.startswith(plan.path(f"{w.target}/values/"))
        ],
        code=code("gather_values.py"),
    output:
        joined="<results>/{target}/values.json",
    log:
        "<results>/logs/{target}/values.log",
    wildcard_constraints:
        target="[a-z]+",
    """Join the files that a target's rules write as <target>/values/<name>.json."""
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=200,
        runtime=1,
    script:
        "../../scripts/gather_values.py"
