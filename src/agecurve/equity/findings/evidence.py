"""What the paper states about the data. A number is left out if the data lack its years."""

import numpy as np
import pandas as pd

from agecurve.equity.findings.dated import Findings, Recipes, near, possible, span


def calibration(births: pd.Series, income: pd.DataFrame, payouts: pd.DataFrame | None) -> Findings:
    """Section 2: the generations, pay by age (year by age group), and footnote 8."""

    def generation(first: int) -> float:
        return span(births, first, first + 19).sum() / 1e6

    def income_ratio() -> float:
        young = income.columns[np.abs(income.columns - 25).argmin()]
        ratio = (income[young + 20] / income[young]).dropna().loc[:2002]
        if ratio.empty:
            raise KeyError("no year that the paper could have seen")
        return ratio.max()

    recipes: Recipes = {
        "births_1925": lambda: generation(1925),
        "births_1945": lambda: generation(1945),
        "births_1965": lambda: generation(1965),
        "births_echo_like_boom": lambda: abs(generation(1985) / generation(1945) - 1) < 0.1,
        "income_ratio_peak": income_ratio,
    }
    if payouts is not None:
        payout = payouts["dividend"] / payouts["earnings"]
        recipes["payout_ratio"] = lambda: span(payout, 1951, 2000).mean()
    return possible(recipes)


def demography(my: pd.Series, wide_my: pd.Series) -> Findings:
    """The MY ratio, and footnote 19 on ``wide_my``, ages 40 to 59 over 20 to 39."""

    def lag() -> int:
        """The shift of the wide ratio that best lines it up with ours."""
        ours = span(my, 1950, 2002)
        return max(range(-8, 9), key=lambda years: ours.corr(wide_my.shift(-years)))

    def cycle(first: int, last: int) -> float:
        ratio = span(my, first, last)
        return (ratio - np.polyval(np.polyfit(ratio.index, ratio, 1), ratio.index)).std()

    return possible(
        {
            "my_low": lambda: span(my, 1975, 1990).min(),
            "my_cycle_weak_before_1945": lambda: cycle(1910, 1945) < cycle(1945, 2002) / 2,
            "my_peaks_in_1965": lambda: near(span(my, 1945, 1980).idxmax(), 1965, 1965),
            "my_peaks_in_2002": lambda: near(span(my, 1980, 2020).idxmax(), 2002, 2002),
            "my_wide_shift_years": lambda: abs(lag()),
            "my_falls_after_2002": lambda: span(my, 2002, 2022).diff().sum() < 0,
        }
    )


def markets(series: pd.DataFrame) -> Findings:
    """Section 5's account of PE ratios, returns, rates and the premium."""
    price, pe, rate = series["real_price"].dropna(), series["pe"].dropna(), series["short_rate"]
    returns, premium = series["stock_return"], series["premium"]
    volatility = series["forward_volatility"]

    def returns_follow_my() -> bool:
        rising = min(span(returns, 1947, 1959).mean(), span(returns, 1985, 1999).mean())
        return span(returns, 1966, 1979).mean() < span(returns, 1945, 2002).mean() < rising

    def premium_tracks_return() -> bool:
        return span(premium, 1945, 1993).corr(series["forward_return"]) > 0.8

    def pe_rises_falls_rises() -> bool:
        high, low = span(pe, 1960, 1969).max(), span(pe, 1970, 1985).min()
        return 2 * max(span(pe, 1945, 1959).min(), low) < high < pe[2000]

    def steady_variability() -> bool:
        rising = pd.concat([span(returns, 1945, 1965), span(returns, 1983, 2000)])
        return 0.8 < rising.std() / span(returns, 1966, 1982).std() < 1.25

    return possible(
        {
            "real_price_yearly_loss": lambda: 100 * (1 - price[1982] / price[1965]),
            "real_price_yearly_rise": lambda: price[2000] / price[1982],
            "stock_returns_vary_alike": steady_variability,
            "premium_high_when_my_low": lambda: span(premium, 1945, 1993).corr(series["my"]) < 0,
            "pe_low_before_1960": lambda: span(pe, 1945, 1959).min(),
            "pe_high_1960s": lambda: span(pe, 1960, 1969).max(),
            "pe_low_after_1970": lambda: span(pe, 1970, 1985).min(),
            "pe_2000": lambda: pe[2000],
            "pe_rises_falls_rises": pe_rises_falls_rises,
            "stock_returns_follow_my": returns_follow_my,
            "short_rate_low_before_1950": lambda: span(rate, 1910, 1949).min(),
            "short_rate_high_before_1950": lambda: span(rate, 1910, 1949).max(),
            "short_rate_low_after_1950": lambda: span(rate, 1950, 2002).min(),
            "short_rate_high_after_1950": lambda: span(rate, 1950, 2002).max(),
            "short_rate_steadier_after_1950": lambda: (
                np.ptp(span(rate, 1950, 2002)) < np.ptp(span(rate, 1910, 1949)) / 2
            ),
            "short_rate_turns_in_1980": lambda: (
                1980 <= span(rate, 1965, 1990).diff().idxmax() < 1982
            ),
            "premium_peaks_in_1940s": lambda: near(span(premium, 1928, 1993).idxmax(), 1940, 1945),
            "premium_bottoms_near_1965": lambda: near(
                span(premium, 1928, 1993).idxmin(), 1965, 1965
            ),
            "premium_peaks_again_near_1980": lambda: near(
                span(premium, 1966, 1990).idxmax(), 1980, 1980
            ),
            "premium_tracks_forward_return": premium_tracks_return,
            "forward_volatility_falls": lambda: (
                span(volatility, 1941, 1983).max() < span(volatility, 1914, 1932).min()
            ),
            "forward_volatility_low_1914": lambda: span(volatility, 1914, 1932).min(),
            "forward_volatility_high_1914": lambda: span(volatility, 1914, 1932).max(),
            "forward_volatility_low_1940": lambda: span(volatility, 1941, 1983).min(),
            "forward_volatility_high_1940": lambda: span(volatility, 1941, 1983).max(),
        }
    )


def swings(closes: pd.Series, cpi: pd.Series, model_swing: float) -> Findings:
    """From peak to trough and back, in monthly means of the real index."""
    years = (closes.resample("MS").mean() / cpi).dropna().groupby(lambda date: date.year)
    high, low = years.max(), years.min()
    return possible(
        {
            "real_price_loss_1965_1982": lambda: 100 * (1 - low[1982] / high[1965]),
            "real_price_lost_over_60": lambda: low[1982] < 0.4 * high[1965],
            "real_price_rise_1982_2000": lambda: high[2000] / low[1982],
            "real_price_swing_twice_model": lambda: high[2000] / low[1982] > 2 * model_swing,
        }
    )


def premium_against_model(premium: pd.Series, panels: pd.DataFrame) -> Findings:
    """The 20-year premium of 1945 to 1993 beside its mean and s.d. in each panel of Table 4."""
    return possible(
        {
            "premium_above_model": lambda: (
                span(premium, 1945, 1993).mean() > panels["premium"].max()
            ),
            "premium_more_variable_than_model": lambda: (
                span(premium, 1945, 1993).std() > panels["premium_sd"].max()
            ),
        }
    )


def daily(closes: pd.Series) -> Findings:
    """The daily swings of the index in the three long markets, by their first year."""
    changes = 100 * closes.pct_change().dropna()
    years, sd, large = set(changes.index.year), {}, {}
    for first, last in [(1950, 1965), (1965, 1982), (1982, 2000)]:
        if years >= set(range(first, last + 1)):
            phase = changes.loc[str(first) : str(last)]
            sd[first], large[first] = phase.std(), (phase.abs() > 2).sum()
    return (
        {f"daily_sd_{first}": value for first, value in sd.items()}
        | {f"daily_large_moves_{first}": count for first, count in large.items()}
        | possible(
            {
                "daily_fifties_no_riskier": lambda: sd[1950] <= sd[1965],
                "daily_riskier_after_1982": lambda: (
                    sd[1982] > sd[1965] and large[1982] > large[1965]
                ),
            }
        )
    )
