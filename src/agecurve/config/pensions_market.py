"""The settings of the financial model: its parameters, by default Muns's, and its targets."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from agecurve.common.maturities import in_years
from agecurve.config.section import Section

Small = Annotated[float, Field(ge=-0.1, le=0.1)]
Volatility = Annotated[float, Field(ge=-1, le=1)]
Coefficient = Annotated[float, Field(ge=-5, le=5)]
Mean = Annotated[float, Field(ge=-0.05, le=0.2)]
BondMaturity = Annotated[float, Field(gt=0, le=100), BeforeValidator(in_years)]
Matrix = tuple[tuple[Coefficient, Coefficient], tuple[Coefficient, Coefficient]]


class Market(Section):
    """The model of Koijen, Nijman and Werker, in fractions a year."""

    mean_reversion: Matrix = Field(
        ((0.0763, 0.0), (-0.19, 0.3525)), description="K, by rows: the factors' pull towards zero."
    )
    short_rate: float = Field(0.024, ge=-0.1, le=0.3, description="δ0R: the mean short rate.")
    short_rate_loadings: tuple[Small, Small] = Field(
        (-0.0148, 0.0053), description="δ1R: its loadings on the two factors."
    )
    inflation: float = Field(0.02, ge=-0.1, le=0.3, description="δ0π: mean expected inflation.")
    inflation_loadings: tuple[Small, Small] = Field(
        (-0.0063, 0.0014), description="δ1π: its loadings on the two factors."
    )
    inflation_volatility: tuple[Small, Small, Small, Small] = Field(
        (0.0002, -0.0000568, 0.0061, 0.0), description="σΠ: the exposure of prices to four shocks."
    )
    equity_premium: float = Field(
        0.0452, ge=-0.1, le=0.3, description="ηS: the expected stock return above the short rate."
    )
    stock_volatility: tuple[Volatility, Volatility, Volatility, Volatility] = Field(
        (-0.0053, -0.0076, -0.0211, 0.1659), description="σS: the exposure of stocks to them."
    )
    price_of_risk: tuple[Coefficient, Coefficient] = Field(
        (0.280, 0.027), description="Λ0: the mean prices of the two factors' risks."
    )
    price_of_risk_loadings: Matrix = Field(
        ((0.149, -0.381), (0.089, -0.083)), description="Λ1, by rows: their loadings."
    )
    bond_maturity: BondMaturity = Field(
        5.0, description="Constant maturity of the bond portfolio, in years."
    )

    @model_validator(mode="after")
    def _stationary(self) -> Self:
        for name, weight in [("mean_reversion", 0), ("mean_reversion + price_of_risk_loadings", 1)]:
            (a, b), (c, d) = (
                [k + weight * risk for k, risk in zip(*rows, strict=True)]
                for rows in zip(self.mean_reversion, self.price_of_risk_loadings, strict=True)
            )
            if a + d <= 0 or a * d - b * c <= 0:
                raise ValueError(
                    f"the eigenvalues of {name} must have positive real parts, "
                    "or interest rates have no long-run level"
                )
        return self


class Targets(Section):
    """Long-run figures that the estimated market has to meet, in fractions a year."""

    cash: Mean | None = Field(0.02, description="The geometric mean return on cash.")
    inflation: Mean | None = Field(0.02, description="The geometric mean of inflation.")
    stocks: Mean | None = Field(
        0.054, description="The geometric mean return on stocks, before costs."
    )
    yield_sd: float | None = Field(
        0.02, ge=0.005, le=0.1, description="The standard deviation of the 10-year yield."
    )
