"""Settings of the yields study (Cai, Chen and Niu 2021)."""

from collections.abc import Container
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidationInfo,
    field_validator,
    model_validator,
)

from agecurve.common.countries import USA, country_code
from agecurve.common.maturities import in_quarters
from agecurve.common.samples import MIN_QUARTERS, PAPER_SAMPLE, Timing, quarter_number
from agecurve.common.yield_models import INFLATION, Basis, other_basis
from agecurve.config.section import Section
from agecurve.config.trends import Regressors, check_trends, trend_entrants


def _quarter(text: Any) -> str:
    clean = str(text).strip().upper().replace(":", "").replace("-", "")
    if len(clean) != 6 or not clean[:4].isdecimal() or clean[4:] not in ("Q1", "Q2", "Q3", "Q4"):
        raise ValueError(f"should be a quarter such as 1952Q2 (got {text!r})")
    if not 1800 <= int(clean[:4]) <= 2200:
        raise ValueError(f"should lie between 1800 and 2200 (got {text!r})")
    return clean


def _ascending(numbers: list[int]) -> list[int]:
    if numbers != sorted(set(numbers)):
        raise ValueError(f"should ascend without repeats (got {numbers})")
    return numbers


Ascending = AfterValidator(_ascending)
Quarter = Annotated[str, BeforeValidator(_quarter)]
Kappa = Annotated[int, Field(ge=2, le=9)]  # beyond 9 the Fourier design is numerically singular
Maturity = Annotated[int, Field(ge=1, le=120), BeforeValidator(in_quarters)]
Maturities = Annotated[list[Maturity], Ascending, Field(min_length=4, max_length=40)]
BirthYear = Annotated[int, Field(ge=1850, le=2100)]


class Priors(Section):
    impact: Literal["classical", "newey_west"] = Field(
        "classical",
        description="Which covariance of the simultaneous regression is the prior covariance of "
        "α. It decides how much of the yields' swing the trend takes.",
    )
    shock_freedom: float = Field(
        3.0, gt=2, le=1000, description="Degrees of freedom of the inverse Wishart prior on Ω."
    )
    shock_scale_bp: float = Field(
        10.0, ge=0.1, le=1e4, description="Root of that prior's diagonal scale, in bp a year."
    )
    noise_freedom: float = Field(
        2.0, gt=0, le=1000, description="Degrees of freedom of the inverse gamma prior on σ²."
    )
    noise_scale_bp: float = Field(
        1.0, ge=0.01, le=1e3, description="Root of that prior's sum of squares, in bp a year."
    )
    first_state_sd_bp: float = Field(
        400.0, ge=10, le=1e4, description="S.d. of each factor in the first quarter, in bp a year."
    )


class Sampler(Section):
    chains: int = Field(4, ge=2, le=16, description="Number of chains.")
    draws: int = Field(5000, ge=100, le=50_000, description="Draws kept in each chain.")
    max_rhat: float = Field(1.01, gt=1, le=1.2, description="Largest R-hat that passes.")
    min_ess: int = Field(
        1000, ge=50, le=100_000, description="Smallest bulk and tail effective size that passes."
    )
    attempts: int = Field(
        7, ge=1, le=12, description="Runs, each retuned and twice as long, before the job fails."
    )

    @model_validator(mode="after")
    def _reachable(self) -> Self:
        if self.min_ess > self.chains * self.draws:
            raise ValueError(
                f"{self.chains} chains of {self.draws} draws cannot give min_ess={self.min_ess}"
            )
        return self


class Gibbs(Section):
    draws: int = Field(200_000, ge=1000, le=2_000_000, description="Draws kept.")
    burn_in: int = Field(
        20_000, ge=500, le=500_000, description="Draws dropped first, while the steps are tuned."
    )


class Yields(Section):
    country: Annotated[str, AfterValidator(country_code)] = Field(
        USA,
        description="ISO code of the country of `yields` and `forecasts`. The archive edition has "
        "DEU, GBR and JPN; any other needs inputs.yields.",
    )
    sample: tuple[Quarter, Quarter] | None = Field(
        None,
        description=f"First and last quarter; at least {MIN_QUARTERS} in all. Null is the paper's "
        f"{' to '.join(PAPER_SAMPLE)} for USA, and all of the data for another country.",
    )
    timing: Timing | None = Field(
        None,
        description="How daily or monthly data become quarterly: the last observation of the "
        "quarter's first or last month, or the mean of the quarter. The paper's is "
        "last_month_next_bill: the last month, with the 3-month rate of the month after. Null is "
        "that for the editions' US yields, and first_month for your own.",
    )
    maturities: Maturities | None = Field(
        None,
        description="4 to 40 maturities, in quarters or as 3m and 10y. Null takes the paper's 1, "
        "4, 8, 12, 16 and 20, or, if the data lack one, all that they have up to 40 quarters.",
    )
    top_age: int = Field(85, ge=60, le=100, description="Age from which all ages are one group.")
    survival_window: int = Field(
        5, ge=1, le=30, description="Years over which survival and birth rates are averaged."
    )
    phase_counts: bool | None = Field(
        None,
        description="Whether each year's count of the population corrects the projected ages over "
        "four quarters, and not at once, which leaves a yearly sawtooth in the trend. Null does so "
        "except for the US by single ages, the paper's case.",
    )
    basis: Basis = Field(
        "fourier",
        description="The functions of age in the impact function: the paper's Fourier flexible "
        "form, or cubic B-splines on evenly spaced knots.",
    )
    kappa: Kappa | None = Field(
        None, description="Terms of that basis. Null chooses by cross-validation."
    )
    kappa_candidates: Annotated[list[Kappa], Ascending] = Field(
        [2, 3, 5, 7, 9], min_length=1, description="The values of κ, from 2 to 9, to compare."
    )
    criterion: Literal["hcv", "mhcv", "mhcv_corrected"] = Field(
        "mhcv", description="The criterion that chooses κ; mhcv is the form that the paper prints."
    )
    block_share: float = Field(
        1 / 6, gt=0, le=0.25, description="h / T: the share of the sample left out on each side."
    )
    regressors: Regressors = Field(
        {INFLATION: "constant"},
        description="Slow regressors to try against the ages, each with how it is expected to move "
        "over a bond's life: constant, foreseen, or back to its past mean with a half-life such as "
        "10y. `inflation` is a discounted mean of past inflation; any other is a series of "
        "inputs.regressors. Yours are added to this one; set it to null to drop it.",
    )
    trends: list[list[str]] | None = Field(
        None,
        description="The trends that join the race, each a list of regressors and perhaps `ages`, "
        "as in [[inflation, debt], [ages, inflation, debt]]. Null tries each regressor alone and "
        "beside the ages.",
    )
    newey_west_lags: int = Field(4, ge=0, le=40, description="Lags of Newey-West covariances.")
    priors: Priors = Field(Priors(), description="The priors that the paper leaves open.")
    sampler: Sampler = Field(Sampler(), description="The default sampler and its diagnostics.")
    gibbs: Gibbs = Field(Gibbs(), description="The paper's sampler, for Figure 6 and Table 2.")
    summary_draws: int = Field(
        2000, ge=100, le=10_000, description="Draws behind the bands of trend, cycle and premia."
    )
    projection_quarters: int = Field(
        39, ge=1, le=200, description="Quarters past the sample that Figures 8 and 10 project."
    )
    generations: Annotated[list[BirthYear], Ascending] = Field(
        [1945, 1965, 1985, 2005],
        min_length=1,
        max_length=5,
        description="Years of birth at which a new generation starts.",
    )
    cohort: BirthYear = Field(1945, description="Year of birth of the cohort in Figure 8.")
    snapshot: Quarter = Field(
        "2004Q4", description="Quarter of Figure 9; outside the sample, the nearest one in it."
    )
    growth_quarters: int = Field(
        4, ge=1, le=8, description="Quarters over which Table 5 measures the growth of activity."
    )

    @field_validator("sample")
    @classmethod
    def _paper_sample_at_home(cls, sample: Any, info: ValidationInfo) -> Any:
        return sample or (PAPER_SAMPLE if info.data.get("country") == USA else None)

    @model_validator(mode="after")
    def _long_enough(self) -> Self:
        if self.sample is None:
            return self
        first, last = map(quarter_number, self.sample)
        if last < first:
            raise ValueError(f"sample ends in {self.sample[1]}, before it starts")
        if last - first + 1 < MIN_QUARTERS:
            raise ValueError(
                f"sample is too short: it has {last - first + 1} quarters, "
                f"and the model needs {MIN_QUARTERS}"
            )
        return self

    @field_validator("trends")
    @classmethod
    def _of_known_regressors(cls, trends: Any, info: ValidationInfo) -> Any:
        if trends and "regressors" in info.data:
            check_trends(trends, info.data["regressors"])
        return trends

    def pick(self, *names: str) -> dict[str, Any]:
        """These settings as plain values, for a rule's `params`."""
        return self.model_dump(mode="json", include=set(names))

    def prior_settings(self, impact: str | None = None) -> dict[str, Any]:
        """The priors, with the Newey-West lags only where they count."""
        priors = self.priors.model_dump() | {"impact": impact or self.priors.impact}
        return priors | (self.pick("newey_west_lags") if priors["impact"] == "newey_west" else {})

    def variants(self) -> dict[str, dict[str, Any]]:
        """F-AFNS under the other prior on α, with each κ, and on the other basis.

        Each says what it `varies`. A `kappa` or `basis` of None is the study's own.
        """
        other = "newey_west" if self.priors.impact == "classical" else "classical"
        label = f"{other.replace('_', '-').title()} prior"
        basis = other_basis(self.basis)
        changes: dict[str, dict[str, Any]] = {
            other: {"label": label, "varies": "prior", "priors": self.prior_settings(other)},
            **{
                f"kappa{k}": {"label": f"κ = {k}", "varies": "kappa", "kappa": k}
                for k in self.kappa_candidates
            },
            basis: {"label": f"{basis.title()} basis", "varies": "basis", "basis": basis},
        }
        plain = {"kappa": None, "basis": None, "priors": self.prior_settings()}
        return {name: plain | change for name, change in changes.items()}

    def kappa_variants(self) -> dict[str, dict[str, Any]]:
        return {name: one for name, one in self.variants().items() if one["varies"] == "kappa"}

    def trend_variants(self, available: Container[str] = ("cpi",)) -> dict[str, dict[str, Any]]:
        """The models with other `trends`. Those with inflation need `cpi` to be `available`."""
        return {
            name: entrant
            for name, entrant in trend_entrants(self.trends, list(self.regressors)).items()
            if "cpi" in available or INFLATION not in entrant["model"].split("+")
        }
