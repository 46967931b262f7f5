"""The default config, and the reference pages of settings, tables and exhibits."""

from collections import defaultdict
from pathlib import Path

from agecurve.config.reference import commented_yaml, reference_rows
from agecurve.config.settings import Settings
from agecurve.data.catalog import tables
from agecurve.data.schema import Table
from agecurve.data.sources import pinned
from agecurve.exhibits.catalog import exhibits
from agecurve.manual import markdown
from agecurve.manual.markdown import NOTICE
from agecurve.targets.outline import Outline


def default_config() -> str:
    lines = [
        "# The defaults. To change some, pass --configfile with a file that holds only those.",
        f"# {NOTICE} from src/agecurve/config.",
        *commented_yaml(Settings()),
    ]
    return "\n".join(lines) + "\n"


def settings_page() -> str:
    rows = [
        (f"`{key}`", f"`{default}`" if default else "required", allowed, meaning)
        for key, default, allowed, meaning in reference_rows(Settings)
    ]
    return f"""<!-- {NOTICE} from src/agecurve/config. -->
# Settings

Give only what differs from the defaults, on the command line or in a file. Targets come first.

```sh
./run yields --config data=archive yields.kappa=3 results=results/kappa3
./run --configfile my.yaml
```

An unknown or impossible key is refused before any job starts. Plain `snakemake` knows no dotted
keys: write `"yields={{kappa: 3}}"` there.

{markdown.table(("Key", "Default", "Allowed", "Meaning"), rows)}"""


def tables_page() -> str:
    def origin(table: Table, edition: str) -> str:
        if provider := table.provider(edition):
            same = edition == "archive" and provider is table.packaged
            return "the same" if same else provider.origin
        return "stored estimates" if table.stored_estimates else "none"

    def columns(table: Table) -> str:
        units = [f"`{value.name}` ({value.unit})" for value in table.values]
        return ", ".join([*(f"`{name}`" for name in table.key_names), *units])

    schemas = [(f"`{name}`", table.meaning, columns(table)) for name, table in tables().items()]
    origins = [
        (f"`{name}`", origin(table, "packaged"), origin(table, "archive"), table.substitutes_for)
        for name, table in tables().items()
    ]
    files = defaultdict(list)
    for source in pinned().values():
        files[source.publisher, source.terms].append(source.name)
    sources = [
        (f"`{names[0]}`" + (f" and {len(names) - 1} more" if names[1:] else ""), *credit)
        for credit, names in files.items()
    ]
    return f"""<!-- {NOTICE} from src/agecurve/data/tables. -->
# Tidy tables and their sources

Each table is built to `data/<name>.parquet` in the results folder, and checked for its columns,
units, gaps and duplicate keys. [Your own file](../how-to/own-data.md) can replace any of them.

{markdown.table(("Table", "Holds", "Columns"), schemas)}
## Origins

{markdown.table(("Table", "Packaged", "Archive", "Substitutes for"), origins)}
## Publishers and terms

`config/sources.csv` has each file's location and hash. [data.md](data.md#terms) explains the terms.

{markdown.table(("Source", "Publisher", "Terms"), sources)}"""


def exhibits_page() -> str:
    parts = defaultdict(list)
    for exhibit in exhibits().values():
        file = exhibit.draw.__module__.replace(".", "/") + ".py"
        code = f"[`{exhibit.draw.__name__}`](../../src/{file})"
        stored = ", ".join(f"`{Path(path).name}`" for path in exhibit.inputs.values())
        edition = "archive" if Outline(Settings()).wanting(exhibit) else "both"
        parts[exhibit.folder].append((f"`{exhibit.name}`", exhibit.title, code, stored, edition))
    headings = ("Exhibit", "Shows", "Drawn by", "From", "Edition")
    return f"""<!-- {NOTICE} from src/agecurve/exhibits. -->
# Exhibits and their code

A figure is written as `<study>/<exhibit>.pdf`, `.png` and `.csv`, a table as `.csv`, `.tex` and
`.md`. Numbers follow the papers' captions; an exhibit named by a word is an extra one. The rules in
`workflow/rules/` name the script behind each stored result.
""" + "".join(f"\n## {study}\n\n{markdown.table(headings, rows)}" for study, rows in parts.items())
