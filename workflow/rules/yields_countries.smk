# The core of `yields` and `forecasts`, by the same steps, for a country that is not this run's.
# `abroad` asks for it, and so does `outlook`, which stays with the US.

AWAY = "<results>/countries/{country}"
fafns_windows = lambda country: "part_1" if country == COUNTRY else "fafns"


wildcard_constraints:
    country="[A-Z]{3}",


use rule yields_panel as countries_panel with:
    input:
        unpack(lambda w: country_tables(w.country)),
        code=step("yields/panel.py"),
    output:
        panel=f"{AWAY}/yields/estimates/panel.nc",
    params:
        country="{country}",
        sample=lambda w: settings.of_country(w.country).yields.sample,
        maturities=lambda w: settings.of_country(w.country).yields.maturities,
        timing=lambda w: timing_of(w.country),


use rule yields_kappa as countries_kappa with:
    input:
        panel=rules.countries_panel.output.panel,
        code=step("yields/kappa.py"),
    output:
        criteria=f"{AWAY}/yields/estimates/criteria_simultaneous.parquet",
        chosen=f"{AWAY}/yields/values/kappa.json",


use rule yields_regressions as countries_regressions with:
    input:
        panel=rules.countries_panel.output.panel,
        chosen=rules.countries_kappa.output.chosen,
        cpi=lambda w: country_file("cpi", w.country),
        code=step("yields/regressions.py"),
    output:
        single=f"{AWAY}/yields/estimates/single_equations.nc",
        criteria=f"{AWAY}/yields/estimates/criteria_single.parquet",
        numbers=f"{AWAY}/yields/values/regressions.json",
    params:
        timing=lambda w: timing_of(w.country),


use rule yields_posterior as countries_posterior with:
    input:
        panel=rules.countries_panel.output.panel,
        chosen=rules.countries_kappa.output.chosen,
        code=step("yields/posterior.py"),
    output:
        draws=f"{AWAY}/yields/estimates/posterior_fafns.nc",
    params:
        model="F-AFNS",
        stream="countries_posterior {country}",


use rule yields_trend as countries_trend with:
    input:
        panel=rules.countries_panel.output.panel,
        fafns=rules.countries_posterior.output.draws,
        single=rules.countries_regressions.output.single,
        code=step("yields/trend.py"),
    output:
        trend=f"{AWAY}/yields/estimates/trend.nc",
        numbers=f"{AWAY}/yields/values/trend.json",


use rule countries_panel as countries_race_panel with:
    output:
        panel=f"{AWAY}/forecasts/estimates/panel.nc",
    params:
        sample=lambda w: race_sample(w.country),
        to_end_of_data=True,
        horizon=max(settings.forecasts.horizons),


use rule forecasts_windows as countries_windows with:
    input:
        panel=rules.countries_race_panel.output.panel,
        chosen=rules.countries_kappa.output.chosen,
        code=step("forecasts/windows.py"),
    output:
        windows=f"{AWAY}/forecasts/windows/fafns.nc",
    params:
        entrants={"fafns": ENTRANTS["fafns"]},
        schedule=lambda w: origins_of(w.country),


# F-AFNS against the rivals that need no sampler. This run's own country has its windows already.
use rule forecasts_race as countries_race with:
    input:
        windows=lambda w: [
            result_file(w.country, f"forecasts/windows/{fafns_windows(w.country)}.nc")
        ],
        panel=lambda w: result_file(w.country, "forecasts/estimates/panel.nc"),
        chosen=lambda w: yields_file(w.country, "values/kappa.json"),
        code=step("forecasts/race.py"),
    output:
        race=f"{AWAY}/forecasts/estimates/race.nc",
        scores=f"{AWAY}/forecasts/estimates/scores.parquet",
        numbers=f"{AWAY}/forecasts/values/race.json",
    params:
        entrants={"fafns": ENTRANTS["fafns"]},
        schedule=lambda w: origins_of(w.country),
