"""Publishers, each in a few lines: how to know their files, and what their numbers mean."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from agecurve.data.rates import Convention
from agecurve.data.schema import Table
from agecurve.data.user.cells.labels import country
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state

_MARKED_ROWS = 20
_Y, _M = r"(?P<years>\d+)", r"(?P<months>\d+)"


@dataclass(frozen=True)
class Publisher:
    """A file is theirs if its first rows hold the `mark`, or a heading is one of their `series`.

    Patterns are in lower case, and a mark has tabs between cells.
    """

    name: str
    mark: str = ""
    series: tuple[str, ...] = ()  # ids that give the maturity in their groups, such as `years`
    ids: Mapping[str, int] = field(default_factory=dict)  # other ids, with their months
    other_series: str = ""  # ids of what is no spot rate
    value: str = "yield"  # what the series hold
    convention: Convention | None = None
    unit: str | None = None
    country: str | None = None
    sheet: str = ""  # the one to take where several fit
    gives_way: bool = False  # to another column of the same maturity

    def months(self, label: str) -> int | None:
        for pattern in self.series:
            if found := re.fullmatch(pattern, label):
                parts = found.groupdict()
                if hundredths := parts.get("hundredths"):  # of a year
                    return None if int(hundredths) % 25 else 12 * int(hundredths) // 100
                return 12 * int(parts.get("years") or 0) + int(parts.get("months") or 0)
        return self.ids.get(label.removesuffix(".0"))


_BUNDESBANK = r"bbsis\.[dm]\.i\.{}\.zi\.eur\.s1311\.b\.a604\.r" + _Y + r"xx\.r\.a\.a\._z\._z\.a"
_FRED = r"[dw]?fii\d+|t\d+y\w+|dff|fedfunds"
_H15 = r"rif\w+\.\w+"
_ECB = r"(yc\.[\w.]+\.)?"
PUBLISHERS = (
    Publisher(
        "FRED's Treasury bills",
        series=(rf"[dw]?tb{_M}(ms)?", rf"[dw]?tb{_Y}yr"),
        other_series=_FRED,
        country="USA",
        convention="discount",
    ),
    Publisher(
        "FRED's constant maturities",
        series=(rf"[dw]?gs{_Y}(yr)?", rf"[dw]?gs{_M}mo?"),
        other_series=_FRED,
        country="USA",
        convention="par_half_yearly",
    ),
    Publisher("FRED-MD", mark=r"^sasdate\t", other_series=".*", country="USA"),
    Publisher(
        "H.15's Treasury bills",
        other_series=_H15,
        country="USA",
        series=(rf"rifsgfs(m{_M}|y{_Y})_n\.\w+",),
        convention="discount",
        gives_way=True,
    ),
    Publisher(
        "H.15's constant maturities",
        other_series=_H15,
        country="USA",
        series=(rf"riflgfc(m{_M}|y{_Y})_n\.\w+",),
        convention="par_half_yearly",
    ),
    Publisher(
        "the US Treasury's yields",
        country="USA",
        mark=r"^date\t([\d.]+ mo(nth)?\t)+(\d+ yr(\t|$))+",
        convention="par_half_yearly",
    ),
    Publisher(
        "Gürkaynak, Sack and Wright's yields",
        series=(f"sveny{_Y}",),
        other_series=r"sven\w+|beta\d|tau\d",
        convention="continuous",
        country="USA",
    ),
    Publisher(
        "Kim and Wright's yields",
        series=(f"threefy{_Y}",),
        other_series=r"three(ff|fytp)\w+",
        convention="continuous",
        country="USA",
    ),
    Publisher(
        "Adrian, Crump and Moench's yields",
        series=(f"acmy{_Y}",),
        other_series=r"acm\w+",
        convention="continuous",
        country="USA",
    ),
    Publisher(
        "Adrian, Crump and Moench's premia",
        series=(f"acmtp{_Y}",),
        other_series=r"acm\w+",
        value="premium",
        country="USA",
    ),
    Publisher(
        "the Bank of Canada's yields",
        series=(r"zc(?P<hundredths>\d{3,4})yr",),
        convention="continuous",
        unit="fraction",
        country="CAN",
    ),
    Publisher(
        "CRSP's yields",
        other_series=r"(bid|ask|dur)_\d",
        country="USA",
        mark=r"\bkytreasnox\b",
        series=(r"ave_(?P<months>[13])",),  # the risk-free file in its older form
        ids={"2000001": 1, "2000002": 3}  # the risk-free rates, then the Fama-Bliss bonds
        | {str(2000046 + years): 12 * years for years in range(1, 6)},
        convention="continuous",
    ),
    Publisher(
        "the ECB's spot rates",
        mark=r"\bsv_c_ym\b",
        series=(rf"{_ECB}sr_(?=\d)({_Y}y)?({_M}m)?",),
        other_series=rf"{_ECB}((if|py)_\w+|beta\d|tau\d)",
        convention="continuous",
        unit="percent",
    ),
    Publisher(
        "the Bundesbank's yields",
        series=(_BUNDESBANK.format("zst"),),
        convention="yearly",
        country="DEU",
    ),
    Publisher(
        "the Bundesbank's coupon yields",
        series=(_BUNDESBANK.format("zar"),),
        convention="par_yearly",
        country="DEU",
    ),
    Publisher(
        "the Bank of England's spot rates",
        mark=r"\buk (nominal |ois )+spot curve",
        convention="continuous",
        unit="percent",
        country="GBR",
        sheet="4. spot curve",
    ),
    Publisher(
        "the yields of Japan's Ministry of Finance",
        mark=r"^interest rate\b.*\(unit : %\)\t*\ndate\t1y\t2y",
        convention="par_half_yearly",
        unit="percent",
        country="JPN",
    ),
    Publisher(
        "the UN's World Population Prospects",  # known by the size of its figure for the world
        mark=r"^country_code\t(country|name)\t.*\n900\tworld\t\d{5,7}\b",
        unit="thousands",
    ),
    Publisher(
        "the UN's World Population Prospects, as CSV",
        mark=r"\blocid\t.*\tvarid\t.*\tpopmale\tpopfemale\tpoptotal\b",
        other_series=".*",
        unit="thousands",
    ),
)
_MEANINGS: dict[Convention, str] = {
    "continuous": "continuously compounded zeros",
    "yearly": "zeros compounded yearly",
    "half_yearly": "zeros compounded half-yearly",
    "discount": "discount rates",
    "par_yearly": "par yields with yearly coupons",
    "par_half_yearly": "par yields with half-yearly coupons",
}


def is_curve(table: Table) -> bool:
    return "maturity" in table.key_names and [value.name for value in table.values] == ["yield"]


def of_series(label: str) -> Publisher | None:
    return next((one for one in PUBLISHERS if one.months(label) is not None), None)


def is_other_series(label: str) -> bool:
    """Whether the label is a publisher's id of what is no spot rate."""
    return any(re.fullmatch(one.other_series, label) for one in PUBLISHERS if one.series)


def recognise(head: Grid, labels: Iterable[str] = ()) -> list[Publisher]:
    text, by_series = head.text(_MARKED_ROWS).lower(), list(map(of_series, labels))
    return [
        one
        for one in PUBLISHERS
        if one in by_series or (one.mark and re.search(one.mark, text, re.MULTILINE))
    ]


def describe(
    head: Grid, months: Mapping[str, float | None], table: Table, hints: Hints
) -> str | None:
    """Note the convention of each publisher whose file this is, and give their unit.

    `months` has the headings of the values, each with the maturity that it names, if any.
    """
    publishers = recognise(head, months)
    for one in publishers if hints.country else ():
        if one.country not in (None, country(str(hints.country))):
            head.origin.refuse(f"{one.name} are of {one.country}, and `country` is {hints.country}")
    for one in publishers if is_curve(table) else ():
        if not one.convention:
            continue
        theirs = [n for label, n in months.items() if n and of_series(label) in (one, None)]
        usual = hints.convention or "continuous"
        text = f"{one.name} are {_MEANINGS[one.convention]}"
        if usual != one.convention and max(theirs, default=12) >= 12:
            text += f", but are taken for {_MEANINGS[usual]}. {state('convention', one.convention)}"
        elif (bills := hints.bill_convention or usual) != one.convention and (
            min(theirs, default=12) < 12
        ):
            remedy = state("bill_convention", one.convention)
            text += f", but under a year are taken for {_MEANINGS[bills]}. {remedy}"
        else:
            head.origin.note(text)
            continue
        head.origin.warn(text)
    return next((one.unit for one in publishers if one.unit), None)
