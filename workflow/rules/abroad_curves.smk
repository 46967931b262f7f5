# Four countries' whole curves, side by side. yields_countries.smk estimates each.

from agecurve.common.countries import WITH_CURVES

each_country = lambda name: [result_file(country, name) for country in WITH_CURVES]


if not outline.wanting(outline.exhibits["abroad/table_curves"]):

    use rule job as abroad_curves with:
        input:
            panels=each_country("yields/estimates/panel.nc"),
            posteriors=each_country("yields/estimates/posterior_fafns.nc"),
            trends=each_country("yields/estimates/trend.nc"),
            races=expand(rules.countries_race.output.race, country=WITH_CURVES),
            code=step("abroad/curves.py"),
        output:
            curves="<results>/abroad/estimates/curves.nc",
            numbers="<results>/abroad/values/curves.json",
        params:
            step=settings.forecasts.step,
