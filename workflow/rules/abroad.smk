# Is it demography? Placebos, a panel of countries, and the record in real time.

COUNTRY_RATES = "<results>/data/country_rates.parquet" if plan.has("country_rates") else []


rule abroad:
    input:
        plan.target_files("abroad"),


# The US fit beside that of other countries' ages, of time, and of unrelated series.
use rule job as abroad_placebos with:
    input:
        rates=COUNTRY_RATES,
        yields="<results>/data/us_yields.parquet",
        cpi="<results>/data/us_cpi.parquet",
        ages="<results>/data/world_ages.parquet",
        code=code("abroad/placebos.py"),
    output:
        fits="<results>/abroad/estimates/placebos.nc",
        numbers="<results>/abroad/values/placebos.json",


if COUNTRY_RATES:

    # The panel's permutation test, and its forecasts' errors.
    use rule job as abroad_panel with:
        input:
            rates=COUNTRY_RATES,
            ages="<results>/data/world_ages.parquet",
            code=code("abroad/panel.py"),
        output:
            fits="<results>/abroad/estimates/panel.nc",
            scores="<results>/abroad/estimates/record.nc",
            numbers="<results>/abroad/values/panel.json",
