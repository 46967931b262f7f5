"""Forecasts made elsewhere, to enter in the race. Only a user's file can fill this table."""

from agecurve.data.schema import PERCENT_A_YEAR, Key, Table, Value

FORECASTS = Table(
    name="forecasts",
    meaning="your own forecasts of yields, with a band from low to high if you have one",
    keys=(
        Key("model", "label"),
        Key("origin", "date", "any day of the last quarter that the forecast knew"),
        Key("horizon", "integer", "quarters"),
        Key("maturity", "integer", "months"),
    ),
    values=(
        Value("forecast", PERCENT_A_YEAR, -20, 60),
        Value("low", PERCENT_A_YEAR, -50, 100, may_be_missing=True, optional=True),
        Value("high", PERCENT_A_YEAR, -50, 100, may_be_missing=True, optional=True),
    ),
    archive=None,
    packaged=None,
)
