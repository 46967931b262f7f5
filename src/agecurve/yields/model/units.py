"""Units and labels. The model's rates are decimals a quarter; results are in percent a year."""

ONE_PERCENT = 1 / 400  # one percent a year, as a decimal a quarter
BASIS_POINT = ONE_PERCENT / 100

BOUNDS = ["low", "centre", "high"]  # the coordinate `bound` of every stored band


def variance_of(sd_bp: float) -> float:
    """In the model's units, from a standard deviation in basis points a year."""
    return (sd_bp * BASIS_POINT) ** 2
