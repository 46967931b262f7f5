"""The report's sentences on the outlook follow the numbers."""

from agecurve.audit.findings import findings

VALUES = {
    "benchmark_short_2040": 4.0,
    "benchmark_short_2040_low": -6.0,
    "benchmark_short_2040_high": 14.0,
    "benchmark_real_short_2040": 1.0,
    "level_short_halfway_2040": -9.0,
    "level_short_fafns_2040": 3.0,
    "level_short_fafns_2040_mcse": 0.1,
    "level_short_regression_2040": 5.0,
    "level_real_short_economy_2040": 8.0,
    "record_horizon": 7,
    "record_countries": 1,
    "rmse_7y_short_walk": 4.0,
    "rmse_7y_short_share": 3.0,
    "rmse_7y_short_regression": 13.0,
}


def said(**changes):
    return str(findings("outlook", {"outlook": VALUES | changes}))


def test_the_benchmark_has_a_band_only_where_there_is_one():
    assert "at 4.0% (−6.0 to 14.0, by its past errors), and the real rate at 1.0%." in said()


def test_only_demographic_models_of_the_nominal_rate_make_its_range():
    assert "anything from 3.0 to 5.0%. Forecasting 7 years ahead in the US," in said()


def test_the_conclusion_turns_with_the_record():
    assert "no reason to trust" in said()
    turned = said(rmse_7y_short_regression=2.0)
    assert "favours the paper's regression" in turned
    assert "no reason to trust" not in turned
