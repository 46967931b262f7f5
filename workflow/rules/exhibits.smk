# Every figure and table that src/agecurve/exhibits declares, and each target's values.json.

from agecurve.exhibits.catalog import exhibits

declared = lambda w: plan.exhibits[f"{w.study}/{w.name}"]
in_report = lambda kind: {
    "caption": "../report/exhibit.rst",
    "category": "{study}",
    "subcategory": kind,
    "labels": lambda w: {"exhibit": w.name, "title": declared(w).title},
}


use rule job as figure with:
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
    params:
        module=lambda w: declared(w).draw.__module__,
        title=lambda w: declared(w).title,
        caption=lambda w: declared(w).caption,
        remark=lambda w: plan.exhibit_remark(declared(w).id),


use rule figure as table with:
    output:
        report("<results>/{study}/{name}.csv", **in_report("Tables")),
        multiext("<results>/{study}/{name}", ".tex", ".md"),
        "<results>/{study}/captions/{name}.json",
    wildcard_constraints:
        study="[a-z]+",
        name="|".join({e.name for e in exhibits().values() if e.kind == "table"}) or "(?!)",


# Join the files that a target's rules write as <target>/values/<name>.json.
use rule local_job as gather_values with:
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
