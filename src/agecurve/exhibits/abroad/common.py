"""The names and looks of the yearly series and their forecasts, which the outlook shares."""

from typing import TYPE_CHECKING, Any

from agecurve.exhibits import style

if TYPE_CHECKING:
    from xarray import Dataset

SERIES = {
    "short": "Short rate",
    "long": "Long rate",
    "real_short": "Real short rate",
    "real_long": "Real long rate",
}
LOOKS: dict[str, dict[str, Any]] = {
    "walk": {"color": style.GREY, "linestyle": ":"},
    "halfway": {"color": style.BLACK, "linestyle": "-"},
    "share": {"color": style.GREEN, "linestyle": "--"},
    "regression": {"color": style.PURPLE, "linestyle": "-."},
}
HINDSIGHT = (
    "The walk with the share aged 40–64 was chosen after seeing its score, as the best of nine "
    "models tried on the Macrohistory panel, which flatters it."
)


def model_names(scores: "Dataset") -> dict[str, str]:
    first, last = scores.attrs["share_ages"]
    return {
        "walk": "Random walk",
        "halfway": "Back to the mean",
        "share": f"Walk + share aged {first}–{last}",
        "regression": "The paper's regression",
    }


def whose(scores: "Dataset") -> str:
    """The countries on which the forecasts were scored."""
    return f"{count} countries" if (count := scores.attrs["countries"]) > 1 else "the US"
