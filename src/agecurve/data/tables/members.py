"""The members of a pension fund. Only a user's file can fill this table."""

from agecurve.data.schema import Key, Table, Value

MEMBERS = Table(
    name="members",
    meaning="a pension fund's members, a row for each person or group; each has age or born",
    keys=(Key("sex", "label", "female, male"),),
    values=(
        Value("age", "whole years on the first 1 January", 0, 120, True, optional=True),
        Value("born", "the year of birth, a whole number", 1880, 2200, True, optional=True),
        Value("pension", "money a year, accrued so far", low=0),
        Value("count", "members in the row", low=0, may_be_missing=True, optional=True),
    ),
    archive=None,
    packaged=None,
    private=True,
)
