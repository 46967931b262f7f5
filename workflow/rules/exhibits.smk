# Every figure and table that src/agecurve/exhibits declares, and each target's values.json.

from agecurve.exhibits.catalog import exhibits

declared = lambda w: outline.exhibits[f"{w.folder}/{w.name}"]
in_report = lambda kind: {
    "caption": "../report/exhibit.rst",
    "category": "{folder}",
    "subcategory": kind,
    "labels": lambda w: {"exhibit": w.name, "title": declared(w).title},
}


use rule job as figure with:
    input:
        unpack(lambda w: or_refuse(outline.exhibit_inputs, f"{w.folder}/{w.name}")),
    output:
        report("<results>/{folder}/{name}.png", **in_report("Figures")),
        multiext("<results>/{folder}/{name}", ".pdf", ".csv"),
        "<results>/{folder}/captions/{name}.json",
    log:
        "<results>/logs/{folder}/{name}.log",
    wildcard_constraints:
        folder="[a-z]+",
        name="|".join({e.name for e in exhibits().values() if e.kind == "figure"}) or "(?!)",
    params:
        module=lambda w: declared(w).draw.__module__,
        title=lambda w: declared(w).title,
        caption=lambda w: declared(w).caption,
        country=lambda w: declared(w).country,
        remark=lambda w: outline.exhibit_remark(declared(w).id),


use rule figure as table with:
    output:
        report("<results>/{folder}/{name}.csv", **in_report("Tables")),
        multiext("<results>/{folder}/{name}", ".tex", ".md"),
        "<results>/{folder}/captions/{name}.json",
    wildcard_constraints:
        folder="[a-z]+",
        name="|".join({e.name for e in exhibits().values() if e.kind == "table"}) or "(?!)",


# Join the files that a target's rules write as <target>/values/<name>.json.
use rule local_job as gather_values with:
    input:
        parts=lambda w: [
            file
            for rule in workflow.rules
            for file in rule.output
            if file.startswith(outline.path(f"{w.target}/values/"))
        ],
        code=code("gather_values.py"),
    output:
        joined="<results>/{target}/values.json",
    log:
        "<results>/logs/{target}/values.log",
    wildcard_constraints:
        target="[a-z]+",
