"""Countries by their ISO 3166 codes."""

import re

USA = "USA"  # the country of the yields paper
WITH_CURVES = (USA, "DEU", "GBR", "JPN")  # those whose yields the archive edition has


def country_code(text: str) -> str:
    """The alpha-3 code for any ISO 3166 code or English name."""
    if text in WITH_CURVES:
        return text
    import pycountry  # here, as most runs never need its database

    try:
        return str(pycountry.countries.lookup(text).alpha_3)
    except LookupError:
        cause = f"should be an ISO 3166 code such as DEU, or an English name (got {text!r})"
        raise ValueError(cause) from None


def country_name(code: str) -> str:
    import pycountry

    country = pycountry.countries.lookup(code)
    return str(getattr(country, "common_name", country.name))


def in_a_sentence(code: str) -> str:
    """A country's name, with its article if it takes one."""
    name = country_name(code)
    takes_one = re.search(r"^(Netherlands|Philippines|United )|Republic|Federation|Islands", name)
    return f"the {name}" if takes_one else name
