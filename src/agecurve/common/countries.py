"""Countries by their ISO 3166 codes."""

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
        raise ValueError(f"should be an ISO 3166 code such as DEU (got {text!r})") from None


def country_name(code: str) -> str:
    import pycountry

    country = pycountry.countries.lookup(code)
    return str(getattr(country, "common_name", country.name))
