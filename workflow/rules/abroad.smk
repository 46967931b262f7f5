# Is it demography? Placebos, a panel of countries, and the record in real time.

COUNTRY_RATES = outline.file_if_any("country_rates")
PANEL_SETTINGS = ("years", "inflation_years", "countries", "kappa", "record")


# The US fit beside that of other countries' ages, of time, and of unrelated series.
use rule job as abroad_placebos with:
    input:
        rates=COUNTRY_RATES,
        yields="<results>/data/us_yields.parquet",
        cpi="<results>/data/us_cpi.parquet",
        ages="<results>/data/world_ages.parquet",
        code=step("abroad/placebo_fits.py"),
    output:
        fits="<results>/abroad/estimates/placebos.nc",
        numbers="<results>/abroad/values/placebos.json",
    params:
        abroad=only(settings.abroad, "years", "inflation_years", "kappa", "placebos"),
        top_age=settings.yields.top_age,
        basis=settings.yields.basis,
        seed=settings.seed,


if COUNTRY_RATES:

    # The panel's permutation test, and its forecasts' errors.
    use rule job as abroad_panel with:
        input:
            rates=COUNTRY_RATES,
            ages="<results>/data/world_ages.parquet",
            code=step("abroad/pooled.py"),
        output:
            fits="<results>/abroad/estimates/panel.nc",
            scores="<results>/abroad/estimates/record.nc",
            numbers="<results>/abroad/values/panel.json",
        params:
            abroad=only(settings.abroad, *PANEL_SETTINGS, "permutations"),
            top_age=settings.yields.top_age,
            basis=settings.yields.basis,
            seed=settings.seed,
