"""Set a table as Markdown and as LaTeX. Every cell stays text, whatever it holds."""

import re
import textwrap
import unicodedata
from collections.abc import Mapping
from typing import Any

import pandas as pd

_LATEX = {
    **{sign: rf"\{sign}" for sign in "&%$#_{}"},
    **{sign: f"${sign}$" for sign in "<>|"},
    "[": "{[}",
    "*": "{*}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "−": "$-$",
    "–": "--",
    "—": "---",
    "×": r"$\times$",
    "·": r"$\cdot$",
    "±": r"$\pm$",
    "≤": r"$\leq$",
    "≥": r"$\geq$",
    "≈": r"$\approx$",
    "∞": r"$\infty$",
    "→": r"$\to$",
    "′": "$'$",
    "’": "'",
}
_BREAK = r" \\ "
_GREEK = re.compile(r"GREEK (?:SMALL|(CAPITAL)) LETTER (\w+)")
_GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ"  # LaTeX has no command for those that look Latin
# The most characters in a row that fit the text block at each size.
_SIZES = ((75, "small"), (90, "footnotesize"), (108, "scriptsize"))


def cells(frame: pd.DataFrame, decimals: int | Mapping[str, int]) -> pd.DataFrame:
    """Every cell as the text to print."""

    def text(cell: Any, digits: int) -> str:
        if pd.isna(cell):
            return ""
        return f"{cell:z.{digits}f}" if isinstance(cell, float) else str(cell)

    columns = []
    for name, column in frame.items():
        digits = decimals if isinstance(decimals, int) else decimals.get(name, 3)
        columns.append(pd.Series([text(cell, digits) for cell in column], name=str(name)))
    return pd.concat(columns, axis=1)


def markdown(table: pd.DataFrame) -> str:
    rows = [[escape_markdown(cell) for cell in row] for row in [table.columns, *table.to_numpy()]]
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    layout = list(zip(widths, numeric_columns(table), strict=True))
    rows.insert(1, ["-" * (width - 1) + (":" if right else "-") for width, right in layout])
    padded = (
        [c.rjust(w) if right else c.ljust(w) for c, (w, right) in zip(row, layout, strict=True)]
        for row in rows
    )
    return "".join(f"| {' | '.join(row)} |\n" for row in padded)


def latex(table: pd.DataFrame, title: str, caption: str, label: str) -> str:
    """A float for `\\input`; it needs the booktabs package and no other."""
    aligns = ["r" if right else "l" for right in numeric_columns(table)]
    widths = [int(column.str.len().max()) for _, column in table.items()]
    headings = [_fold(name, width) for name, width in zip(table.columns, widths, strict=True)]
    width = sum(max(w, *map(len, h)) + 2 for w, h in zip(widths, headings, strict=True))
    header = [
        rf"\begin{{tabular}}[b]{{@{{}}{align}@{{}}}}{_row(lines, _BREAK)}\end{{tabular}}"
        for align, lines in zip(aligns, headings, strict=True)
    ]
    lines = [
        r"% Needs \usepackage{booktabs}",
        r"\begin{table}[htbp]",
        r"\centering",
        rf"\caption{{{escape_latex(title)}}}\label{{{label}}}",
        "\\" + next((size for most, size in _SIZES if width <= most), "tiny"),
        r"\setlength{\tabcolsep}{0.5em}",
        rf"\begin{{tabular}}{{{''.join(aligns)}}}",
        r"\toprule",
        " & ".join(header) + r" \\",
        r"\midrule",
        *(_row(row, " & ") + r" \\" for row in table.to_numpy()),
        r"\bottomrule",
        r"\end{tabular}",
        rf"\par\medskip\parbox{{\linewidth}}{{\footnotesize {escape_latex(caption)}}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def numeric_columns(table: pd.DataFrame) -> list[bool]:
    """Which columns are mostly numbers, and so are set flush right."""
    number = r"[(\[<]?[-−+]?[\d.]+(e[-+]?\d+)?([%*)\], ]|$)(?![A-Za-z])"
    return [bool(c[c != ""].str.match(number).mean() > 0.5) for _, c in table.items()]


def escape_markdown(text: str) -> str:
    return re.sub(r"([\\|`*<\[$]|(?<!\w)_|_(?!\w))", r"\\\1", " ".join(text.split()))


def escape_latex(text: str) -> str:
    text = re.sub(r"(?<![\w)])-(?=\.?\d)", "−", " ".join(text.split()))
    return "".join(map(_latex_character, text))


def _latex_character(character: str) -> str:
    if character in _LATEX:
        return _LATEX[character]
    if character.isascii():
        return character
    plain = unicodedata.normalize("NFKD", character)
    position = unicodedata.decomposition(character).partition(">")[0]
    if position in ("<sub", "<super"):
        return rf"\text{position[1:]}script{{{escape_latex(plain)}}}"
    greek = _GREEK.fullmatch(unicodedata.name(plain[0], ""))
    if greek and (not greek[1] or plain[0] in _GREEK_CAPITALS) and plain[0] != "ο":
        name = greek[2].lower().replace("lamda", "lambda")
        return f"$\\{name.title() if greek[1] else name}$"
    if character.isalpha() and character <= "ÿ" and character not in "ÐðÞþ":
        return character
    return plain[0] if plain[0].isascii() and plain[0].isalnum() else "?"


def _fold(heading: str, width: int) -> list[str]:
    return textwrap.wrap(heading, max(width, 11), break_long_words=False) or [""]


def _row(row: Any, separator: str) -> str:
    return separator.join(map(escape_latex, row))
