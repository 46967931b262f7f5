"""What a column's heading says: its name, its unit, or the maturity or age that it holds."""

import re
from functools import lru_cache

from agecurve.data.countries import UN_NUMBERS
from agecurve.data.schema import Key, Table
from agecurve.data.user.cells import labels
from agecurve.data.user.cells.dates import is_date
from agecurve.data.user.publishers.known import of_series

# Other names of our columns, best first. Series of FRED and the like stand under their ids.
_DATE = (
    "observation_date ref_date time_period time period mcaldt caldt qdate sasdate yyyymm "
    "year_month year_quarter dates datum fecha day month quarter"
)
_ALIASES = {
    "date": f"date {_DATE}",
    "year": f"year years jahr jaar date {_DATE}",
    "age": "age age_group ages agegrp age_class",
    "sex": "sex gender geslacht geschlecht sexe",
    "maturity": "maturity maturities tenor term kytreasnox data_type_fm",
    "country": "locid iso iso3 isocode iso_code iso3_code countrycode country_code code country "
    "iso2 ref_area geo location country_name",
    "yield": "yield yields zero_yield rate tmytm",
    "cpi": "cpi cpiaucsl cpiaucns",
    "population": "population pop total",
    "deaths": "deaths total",
    "exposure": "exposure exposures total",
    "births": "births total",
    "rate": "rate asfr",
    "production": "production industrial_production indpro",
    "consumption": "consumption pcecc96",
    "gdp": "gdp gdpc1",
    "price": "price close sp500",
    "origin": "origin forecast_origin",
    "born": "born year_of_birth birth_year geboortejaar date_of_birth birth_date birthdate dob "
    "geboortedatum",
    "pension": "pension accrued_pension accrued pensioen",
}
_LONGEST = 200  # under a wrong separator a whole line is one cell
_ANY_VALUE = ("value", "obs_value")
_UNITS = {
    "percent": r"%|% ?p\.? ?a\.?|pct|prozent|per ?cent( a year| per annum)?",
    "fraction": r"fractions?|decimals?",
    "basis_points": r"bps?|basis[ _]points?",
    "per_thousand": r"per[ _](1,?000|thousand)( women)?",
    "thousands": r"thousands?( of \w+)?|x? ?1,?000s?|'?000s",
    "millions": r"millions?( of \w+)?",
    "months": r"months",
    "years": r"years",
}
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_MATURITIES = {  # each pattern's number, times this, is in months
    rf"(?:[a-z]+[ _]?)?{_NUMBER}[ _-]?(?:m|mo|mos|mth|mths|months?)(?:[ _]yield)?": 1,
    rf"(?:[a-z]+[ _]?)?{_NUMBER}[ _-]?(?:y|yr|yrs|years?)(?:[ _]yield)?": 12,
    r"m(\d+)": 1,
    rf"{_NUMBER}[ _-]?(?:w|wks?|weeks?)": 12 / 52,
}
# The words that may stand before a maturity. Others name another quantity, as in `fwd_5y`.
_MATURITY_PREFIXES = {"yield": "x y m r yield zero zc ust us tsy", "premium": "x m tp premium"}
_YEAR = re.compile(r"(?:popestimate|x|y|yr)?((?:1[6-9]|2[0-3])\d\d)(?:\.0)?")  # as the Census, R


@lru_cache(maxsize=4096)
def split_unit(heading: str) -> tuple[str, str | None]:
    """`Yield (in %)` and `yield_pct` are both ("yield", "percent")."""
    heading = heading[:_LONGEST].lower().lstrip("#% ") or heading[:1]
    if (bracketed := re.search(r"\(([\w.]+)\)$", heading)) and of_series(bracketed[1]):
        return bracketed[1], None
    name = re.sub(r"\s*[(\[].*[)\]]", "", heading).strip()
    for unit, pattern in _UNITS.items():
        if re.search(rf"[(\[](in )?({pattern})[)\]]", heading):
            return name, unit
        found = re.fullmatch(rf"(.*?)(?:^|[ _,]+|(?=%))(?:in[ _])?(?:{pattern})", name)
        if found and (unit not in ("months", "years") or found[1] in _ALIASES["maturity"].split()):
            return found[1], unit
    return name, None


def find(table: Table, column: str, names: list[str]) -> list[int]:
    """The positions of the headings that name `column` best."""
    known = _ALIASES.get(column, column).split()
    if len(table.values) == 1 and column == table.values[0].name:
        known += _ANY_VALUE
    plain = [_plain(name) for name in names]
    for alias in map(_plain, known):
        if alias in plain:
            return [position for position, name in enumerate(plain) if name == alias]
    return []


def is_spoken_for(name: str) -> bool:
    """Whether a heading names some other quantity, or one of FRED's changes and logarithms."""
    aliases = {_plain(alias) for names in _ALIASES.values() for alias in names.split()}
    changed = re.search(r"_(chg|ch1|pch|pc1|pca|cch|cca|log)$", name)
    return bool(_plain(name) in aliases or changed or months(name, "yield") is not None)


def months(name: str, value: str) -> float | None:
    """The maturity in a label such as `3m`, `10 Yr` or `SVENY05`."""
    if publisher := of_series(name):
        return publisher.months(name) if publisher.value == value else None
    prefixes = _MATURITY_PREFIXES["premium" if "premi" in value else "yield"].split()
    if both := re.fullmatch(r"(\d+) ?y(?:rs?|ears?)? ?(\d+) ?m(?:o|onths?)?", name):
        return 12 * int(both[1]) + int(both[2])
    if re.search(r"(?<![\d.,])0\d\d+ ?y", name):  # 025y may be hundredths of a year
        return None
    if re.match(r"[a-z]*", name)[0] not in ["", *prefixes]:  # type: ignore[index]
        return None
    for pattern, factor in _MATURITIES.items():
        if found := re.fullmatch(pattern, name):
            return factor * float(found[1].replace(",", "."))
    return None


def year(name: str) -> str | None:
    return found[1] if (found := _YEAR.fullmatch(name)) else None


def is_bare_number(name: str) -> bool:
    return bool(re.fullmatch(_NUMBER, name))


def holds(key: Key, table: Table, heading: str) -> bool:
    """Whether a heading is one value of `key`, as in a wide file."""
    name = split_unit(heading)[0]
    match key.name:
        case "maturity":
            return is_bare_number(name) or months(name, table.values[0].name) is not None
        case "age":
            return labels.ages(name) is not None
        case "year":
            return year(name) is not None or (is_date(name) and not is_bare_number(name))
        case "date":
            return is_date(name) and not year(name)
        case "sex":
            return labels.sex(name) is not None
        case "country":
            code = labels.country(name)
            if len(name) > 3:
                return labels.is_country(code)
            if re.fullmatch("[A-Z]{3}", heading):
                return not is_spoken_for(name)
            # Of short words, many are some country's code.
            return labels.is_country(code) if heading.isupper() else name.upper() in UN_NUMBERS
    return key.name == table.wide and not is_bare_number(name)  # any name will do


def _plain(name: str) -> str:
    return re.sub(r"[ _.-]", "", name)
