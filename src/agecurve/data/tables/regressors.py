"""Slow series for the trend of yields. Only a user's file can fill this table."""

from agecurve.data.schema import Key, Table, Value

REGRESSORS = Table(
    name="regressors",
    meaning="Your own slow series for the trend of yields, which yields.regressors names",
    keys=(
        Key("date", "date", "when the value was known", takes_years=True),
        Key("series", "label"),
    ),
    values=(Value("value", "any", may_be_missing=True),),
    wide="series",
    archive=None,
    packaged=None,
)
