# Every figure and table that src/agecurve/exhibits declares, and each target's values.json.

from agecurve.exhibits.catalog import exhibits

declared = lambda w: exhibits()[f"{w.study}/{w.name}"]
in_report = lambda kind: {
    "caption": "../report/exhibit.rst",
    "category": "{study}",
    "subcategory": kind,
    "labels": lambda w: {"exhibit": w.name, "title": declared(w).title},
}


rule figure:
    input:
        unpack(lambda w: session.or_refuse(plan.exhibit_inputs, f"{w.study}/{w.name}")),
    output:
        report("<results>/{study}/{name}.png", **in_report("Figures")),
        multiext("<results>/{study}/{name}", ".pdf", ".csv"),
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
        mem_mb=900,
        runtime=5,
    params:
        module=lambda w: declared(w).draw.__module__,
        title=lambda w: declared(w).title,
        caption=lambda w: declared(w).caption,
        remark=lambda w: plan.exhibit_remark(declared(w).id),
    script:
        "../../scripts/exhibit.py"


use rule figure as table with:
    output:
        report("<results>/{study}/{name}.csv", **in_report("Tables")),
        multiext("<results>/{study}/{name}", ".tex", ".md"),
        "<results>/{study}/captions/{name}.json",
    wildcard_constraints:
        study="[a-z]+",
        name="|".join({e.name for e in exhibits().values() if e.kind == "table"}) or "(?!)",


# Join the files that a target's rules write as <target>/values/<name>.json.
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
    localrule: True
    conda:
        CONDA
    threads: 1
    resources:
        mem_mb=300,
        runtime=1,
    script:
        "../../scripts/gather_values.py"
