# The trials that show why a number of the yields paper differs: config/claims/trials/yields.csv.

# With one of these changed, the model's numbers are not comparable, so there is nothing to explain.
OFF_THE_PAPER = (
    *("inputs.us_yields", "inputs.us_population", "yields.country", "yields.sample"),
    *("yields.timing", "yields.maturities", "yields.top_age", "yields.survival_window"),
    *("yields.basis", "yields.kappa", "yields.criterion", "yields.block_share"),
)
moved_off_the_paper = lambda key: key in OFF_THE_PAPER or key.startswith("yields.priors.")


if not any(map(moved_off_the_paper, settings.changed())):

    use rule job as yields_readings with:
        input:
            panel="<results>/yields/estimates/panel.nc",
            single="<results>/yields/estimates/single_equations.nc",
            gibbs="<results>/yields/estimates/gibbs.nc",
            parameters="<results>/yields/values/parameters.json",
            cycle="<results>/yields/values/cycle.json",
            code=step("yields/readings.py"),
        output:
            numbers="<results>/yields/values/readings.json",
        params:
            dns_decay=settings.forecasts.dns_decay,

    # The packaged edition cites these from the archive edition's reference.
    if settings.data == "archive" and "us_census_population" not in settings.inputs:

        use rule job as yields_other_data with:
            input:
                panel="<results>/yields/estimates/panel.nc",
                fafns="<results>/yields/estimates/posterior_fafns.nc",
                single="<results>/yields/estimates/single_equations.nc",
                curves="<results>/data/us_other_yields.parquet",
                census="<results>/data/us_census_population.parquet",
                code=step("yields/other_data.py"),
            output:
                numbers="<results>/yields/values/other_data.json",
            resources:
                mem_mb=1200 + settings.yields.summary_draws // 3,
                runtime=10,
            params:
                sampler=settings.yields.sampler,
                summary_draws=settings.yields.summary_draws,
                snapshot=settings.yields.snapshot,
                generations=settings.yields.generations,
                top_age=settings.yields.top_age,
                survival_window=settings.yields.survival_window,
                seed=settings.seed,

        use rule job as yields_other_chain with:
            input:
                panel="<results>/yields/estimates/panel.nc",
                fafns="<results>/yields/estimates/posterior_fafns.nc",
                curves="<results>/data/us_other_yields.parquet",
                code=step("yields/other_chain.py"),
            output:
                numbers="<results>/yields/values/other_chain.json",
            resources:
                **GIBBS_NEEDS,
            params:
                length=settings.yields.gibbs,
                seed=settings.seed,
