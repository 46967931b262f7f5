"""How publishers spell ages, sexes and countries."""

import re
from functools import cache, lru_cache

from agecurve.data.countries import WHOLE_COUNTRIES

OPEN = 999  # the last age of an open-ended group; also its first, where the label gives none
OVER = 998  # the last age of `over 90`, which may or may not count those aged 90
ALL_AGES, UNKNOWN_AGE = (0, 1000), (-1, -1)
_OLDEST = 130
_YEARS = r"(?:[ _]?(?:y|yrs?|years?|jaar|jahre?|ans?|años?|år)(?: old| of age)?)?"
_ONWARDS = (
    r"[ _]?(?:\+|plus|(?:and|or|&)[ _](?:over|older|more|above|up|higher)|"
    r"(?:of|en) (?:ouder|meer)|(?:und|oder) (?:mehr|älter)|(?:et|ou) plus|[yo] más)"
)
_AGE = re.compile(
    rf"(?:age[ds]?[ _]?|x|y|from )?(?P<least>y_ge|>= ?|≥ ?)?(?P<over>over |above |> ?)?"
    rf"(?P<first>\d{{1,3}})(?:[.,]0+)?"
    rf"(?: ?(?:-|to|t|_|tot|bis|à) ?(?P<under>under |unter )?(?P<last>\d{{1,3}}))?"
    rf"{_YEARS}(?:(?P<open>{_ONWARDS}){_YEARS}|-)?"
)
_BELOW = re.compile(rf"(?:under|unter|less than|<|y_lt) ?(\d{{1,3}}){_YEARS}")
_ALL_AGES = re.compile(r"(999(\.0)?|_t|tot|(grand )?totals?|totaal|insgesamt|sum|all( ages)?):?")
_SEXES = {
    "female": "f w v female females woman women vrouw vrouwen frauen weiblich femmes mujeres",
    "male": "m male males man men mannen männer männlich hommes hombres",
    "total": "t _t b total totals both bothsexes all allsexes persons totaal insgesamt ensemble",
    "unknown": "unk _u unknown",
}
_SEX_OF = {word: sex for sex, words in _SEXES.items() for word in words.split()}
_COUNTED = re.compile(r"pop(ulation)?|deaths|exposures?|births|(?<=\w)[ _.-]|[ .-]")

GERMAN_PARTS = ("DEUTE", "DEUTW")
# The HMD's, the HFD's and Eurostat's names and codes for parts of a country.
PARTS = {
    "east germany": "DEUTE", "west germany": "DEUTW", "france, civilian population": "FRACNP",
    "england and wales": "GBRTENW", "england and wales, civilian population": "GBRCENW",
    "scotland": "GBR_SCO", "northern ireland": "GBR_NIR",
    "new zealand, maori": "NZL_MA", "new zealand, non-maori": "NZL_NM",
    "fx": "FRA_FX", "metropolitan france": "FRA_FX", "france (metropolitan)": "FRA_FX",
}  # fmt: skip
# Spellings of Eurostat, the HMD, the OECD, the UN and the World Bank that ISO 3166 does not have.
_SPELLINGS = {
    "el": "GRC", "uk": "GBR", "u.k.": "GBR", "great britain": "GBR", "u.s.": "USA", "u.s.a.": "USA",
    "russia": "RUS", "turkey": "TUR", "korea": "KOR", "korea, rep.": "KOR",
    "republic of korea": "KOR", "hong kong sar, china": "HKG", "china, hong kong sar": "HKG",
    "macao sar, china": "MAC", "china, macao sar": "MAC", "china, taiwan province of china": "TWN",
    "germany (until 1990 former territory of the frg)": "DEU", "netherlands, kingdom of the": "NLD",
    "congo, dem. rep.": "COD", "democratic republic of the congo": "COD", "congo, rep.": "COG",
    "egypt, arab rep.": "EGY", "iran, islamic rep.": "IRN", "venezuela, rb": "VEN",
    "yemen, rep.": "YEM", "lao pdr": "LAO", "ivory coast": "CIV", "cote d'ivoire": "CIV",
    "turkiye": "TUR", "bahamas, the": "BHS", "gambia, the": "GMB", "state of palestine": "PSE",
    "de_tot": "DEU", "germany including former gdr": "DEU", "xk": "XKX", "kosovo": "XKX",
    "kosovo*": "XKX", "xkx": "XKX",
}  # fmt: skip


@lru_cache(maxsize=4096)
def ages(name: str) -> tuple[int, int] | None:
    """The first and last age in a label such as `5`, `age 5-9`, `90 and above` or `y_lt1`."""
    if name in ("y_open", "open-ended age class"):
        return OPEN, OPEN
    if name in ("unk", "_u", "unknown"):
        return UNKNOWN_AGE
    if _ALL_AGES.fullmatch(name):
        return ALL_AGES
    if below := _BELOW.fullmatch(name):
        return 0, max(int(below[1]) - 1, 0)
    if not (found := _AGE.fullmatch(name)) or (first := int(found["first"])) > _OLDEST:
        return None
    if found["open"] or found["least"] or found["over"]:
        return first, OVER if found["over"] else OPEN
    last = int(found["last"] or first) - bool(found["under"])
    return (first, last if last <= _OLDEST else OPEN) if last >= first else None


def sex(name: str) -> str | None:
    """`female`, `male`, `total` or `unknown`, from a label such as `F`, `Women` or `PopMale`."""
    return _SEX_OF.get(_COUNTED.sub("", name.lower()))


def country(name: str) -> str:
    """The ISO code of a country, the publisher's code of a part, or else the name in capitals."""
    name = name.lower().removeprefix("the ").replace("&", "and").removesuffix(", total population")
    if name.removesuffix(".0").isdigit():
        name = name.removesuffix(".0").zfill(3)
    # ISO 3166 has a comma where the UN has brackets: Iran (Islamic Republic of).
    as_iso = re.sub(r" \((.*)\)$", r", \1", name).replace("st. ", "saint ")
    found = _countries().get(name) or _countries().get(as_iso, name.upper())
    return WHOLE_COUNTRIES.get(found, found)


def is_country(code: str) -> bool:
    """Whether this is the code of a country, or of one of its `PARTS`."""
    return _countries().get(code.lower()) == code


@cache
def _countries() -> dict[str, str]:
    import pycountry

    fields = ("alpha_2", "alpha_3", "numeric", "name", "official_name", "common_name")
    iso = {
        spelling.lower(): entry.alpha_3
        for entry in pycountry.countries
        for field, spelling in dict(entry).items()
        if field in fields
    }
    return iso | _SPELLINGS | PARTS | {code.lower(): code for code in PARTS.values()}
