"""The model's rates are decimals a quarter; people read percent or basis points a year."""

PERCENT = 1 / 400  # one percent a year, as a decimal a quarter
BASIS_POINT = PERCENT / 100

BOUNDS = ["low", "centre", "high"]  # the coordinate `bound` of every stored band
