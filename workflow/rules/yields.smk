# Cai, Chen and Niu (2021): the age distribution and the yield curve, of yields.country.

YIELD_SAMPLING = sampling_of(COUNTRY)


rule yields:
    input:
        plan.target_files("yields"),


# Quarterly yields and age distributions.
use rule job as yields_panel with:
    input:
        **country_tables(COUNTRY),
        code=code("yields/panel.py"),
    output:
        panel="<results>/yields/estimates/panel.nc",
    params:
        sampling=YIELD_SAMPLING,
        horizon=0,
