import numpy as np
import pytest
import statsmodels.api as sm


def test_the_packaged_edition_runs_the_placebos_on_its_own_bill_rate(built):
    project = built("abroad")
    values = project.load("abroad/values.json")
    bill = project.load("data/us_yields.parquet").query("maturity == 3").set_index("date")["yield"]
    years = project.load("abroad/estimates/placebos.nc")["observed"].sel(series="short")
    years = years.dropna("year")["year"].to_numpy()
    means = bill.groupby(bill.index.year).mean()[years]
    quartic = sm.OLS(means, np.vander((years - years.mean()) / 30, 5)).fit()
    assert values["us_short_quartic_r2"] == pytest.approx(quartic.rsquared, abs=1e-3)
    assert values["placebo_countries"] == 132
    assert not [id for id in values if id.startswith(("panel_", "curves_"))]


def test_a_changed_setting_reruns_the_job_that_reads_it(built):
    pending = built("abroad").pending("abroad", "--config", "abroad.kappa=3")
    assert "abroad/placebos" in pending
    assert "data/world_ages" not in pending
