"""Each target, declared once. Its rule, its place in the report and its line in --help follow."""

from collections.abc import Callable
from typing import NamedTuple

from agecurve.config.settings import Settings
from agecurve.exhibits.declare import Exhibit
from agecurve.targets import variations


class Target(NamedTuple):
    """It builds its exhibits, its `values.json` and its `files`."""

    name: str  # also of its folder under the results
    title: str
    sections: tuple[str, ...]  # of the settings that are its own
    paper: str = ""  # the one of `common.papers` that it rebuilds
    files: Callable[[Settings], list[str]] = lambda _: []
    on_request: bool = False  # left out of the default run
    # What the settings make of one of its exhibits, and why they rule it out, if they do.
    adapt: Callable[[Exhibit, Settings], Exhibit] = lambda exhibit, _: exhibit
    rules_out: Callable[[Exhibit, Settings], str] = lambda _, __: ""


_ALL = (
    Target(
        "yields",
        "The age distribution and the yield curve",
        ("yields",),
        paper="yields",
        adapt=variations.for_the_country,
        rules_out=variations.for_the_us_only,
    ),
    Target(
        "forecasts",
        "The forecast race",
        ("forecasts", "yields"),
        paper="yields",
        adapt=variations.for_the_country,
        rules_out=variations.for_the_us_only,
    ),
    Target(
        "equity",
        "Baby booms and stock prices",
        ("equity",),
        paper="equity",
        files=lambda settings: [f"economies/{name}.csv" for name in settings.equity.economies],
    ),
    Target(
        "pensions",
        "Joint pension risks",
        ("pensions",),
        paper="pensions",
        files=lambda _: ["scenarios.nc"],
    ),
    Target("abroad", "Is it demography?", ("abroad",)),
    Target("outlook", "The outlook", ("outlook", "yields"), adapt=variations.for_the_us),
    Target(
        "today",
        "Pension scenarios from today",
        ("today",),
        files=lambda _: ["scenarios.nc", "death_probabilities.csv"],
        adapt=variations.for_todays_country,
        rules_out=variations.without_a_backtest,
    ),
    Target(
        "calibration",
        "How often the demographic bands have held",
        (),
        files=lambda _: ["scores.csv"],
        on_request=True,
    ),
    Target(
        "schemes",
        "Pension schemes by cohort",
        ("schemes",),
        files=lambda _: ["summary.csv"],
        adapt=variations.on_its_basis,
    ),
    Target(
        "fund",
        "A pension fund",
        ("fund",),
        files=lambda _: ["cash_flows.csv"],
        adapt=variations.for_todays_country,
    ),
    Target(
        "stresses", "Stresses", ("stresses", "fund", "schemes"), adapt=variations.for_todays_country
    ),
)
TARGETS = {target.name: target for target in _ALL}
DEFAULT_TARGETS = [target.name for target in _ALL if not target.on_request]


def chapter_of(target: str) -> str:
    """The paper that a target rebuilds, or else the target itself."""
    return TARGETS[target].paper or target if target in TARGETS else target
