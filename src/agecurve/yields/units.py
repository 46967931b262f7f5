"""Units and labels. The model's rates are decimals a quarter; results are in percent a year."""

PERCENT = 1 / 400  # one percent a year, as a decimal a quarter
BASIS_POINT = PERCENT / 100

BOUNDS = ["low", "centre", "high"]  # the coordinate `bound` of every stored band


def model_id(model: str) -> str:
    """A model's name as it stands in the ids of numbers."""
    return model.lower().replace("-", "").replace(" ", "_")
