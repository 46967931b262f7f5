# Cai, Chen and Niu (2021): the age distribution and the yield curve, of yields.country.


# Quarterly yields and age distributions.
use rule job as yields_panel with:
    input:
        **country_tables(COUNTRY),
        code=step("yields/panel.py"),
    output:
        panel="<results>/yields/estimates/panel.nc",
    priority: 1
    params:
        country=settings.yields.country,
        sample=settings.yields.sample,
        maturities=settings.yields.maturities,
        timing=settings.yields_timing,
        top_age=settings.yields.top_age,
        survival_window=settings.yields.survival_window,
        phase_counts=settings.yields.phase_counts,
        basis=settings.yields.basis,
