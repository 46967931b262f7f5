"""Write an exhibit's files."""

from pathlib import Path

from agecurve import store
from agecurve.exhibits import style, typeset
from agecurve.exhibits.declare import Drawn, Exhibit, Tabled


def write(exhibit: Exhibit, made: Drawn | Tabled, results: Path, remark: str = "") -> None:
    """`remark` ends the caption: what the exhibit lacks, or rests on, in this edition."""
    caption = " ".join(part for part in (exhibit.caption, made.note, remark) if part)
    record: dict[str, object] = {"title": exhibit.title, "caption": caption, "note": made.note}
    stem = results / exhibit.id
    store.save(made.numbers, stem.with_suffix(".csv"))
    if isinstance(made, Drawn):
        if exhibit.country:  # in the picture itself, which is often shown without its title
            made.figure.suptitle(exhibit.country, x=0.008, ha="left", size=10.5, weight="bold")
        style.settle(made.figure)
        undated = {".pdf": {"CreationDate": None}, ".png": {}}  # so that reruns are identical
        for suffix, metadata in undated.items():
            with store.atomic(stem.with_suffix(suffix)) as scratch:
                made.figure.savefig(scratch, metadata={"Title": exhibit.title, **metadata})
    else:
        table = typeset.cells(made.numbers if made.shown is None else made.shown, made.decimals)
        heading = f"**{exhibit.label}. {typeset.escape_markdown(exhibit.title)}**"
        page = f"{heading}\n\n{typeset.markdown(table)}\n{typeset.escape_markdown(caption)}\n"
        store.write_text(page, stem.with_suffix(".md"))
        label = exhibit.id.replace("/", ":")
        store.write_text(
            typeset.latex(table, exhibit.title, caption, label), stem.with_suffix(".tex")
        )
        record |= {"columns": list(table.columns), "rows": table.to_numpy().tolist()}
    store.save(record, results / exhibit.caption_file)
