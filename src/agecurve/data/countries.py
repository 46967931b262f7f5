"""The countries for which the pensions study's tables hold the UN's figures."""

# ISO 3166 alpha-3 codes and the UN's numbers: the countries of the HMD or the PWT sample.
UN_NUMBERS = {
    "AUS": 36, "AUT": 40, "BEL": 56, "BGR": 100, "BLR": 112, "CAN": 124, "CHE": 756, "CHL": 152,
    "CZE": 203, "DEU": 276, "DNK": 208, "ESP": 724, "EST": 233, "FIN": 246, "FRA": 250, "GBR": 826,
    "GRC": 300, "HKG": 344, "HRV": 191, "HUN": 348, "IRL": 372, "ISL": 352, "ISR": 376, "ITA": 380,
    "JPN": 392, "KOR": 410, "LTU": 440, "LUX": 442, "LVA": 428, "NLD": 528, "NOR": 578, "NZL": 554,
    "POL": 616, "PRT": 620, "RUS": 643, "SVK": 703, "SVN": 705, "SWE": 752, "UKR": 804, "USA": 840,
}  # fmt: skip

ISO_CODES = {number: code for code, number in UN_NUMBERS.items()}


def iso_codes() -> dict[int, str]:
    """The alpha-3 code of every country by the UN's number, which is ISO 3166's numeric code."""
    import pycountry  # here, as most runs never need its database

    return {int(country.numeric): str(country.alpha_3) for country in pycountry.countries}


# The populations of the HMD and the HFD whose code is not the country's.
WHOLE_COUNTRIES = {"DEUTNP": "DEU", "FRATNP": "FRA", "GBR_NP": "GBR", "NZL_NP": "NZL"}
