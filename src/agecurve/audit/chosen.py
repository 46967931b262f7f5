"""The defaults that were chosen with the paper's results in view.

Agreement with the paper is weaker evidence where it rests on one of these, so the scorecard names
it on every claim that `depends` on the setting. Each sentence holds its key.
"""

_WHY = {
    "yields.timing": "The bill rate is that of the month after each quarter, a default chosen "
    "because it matches Table 4's moments",
    "yields.priors": "The prior on α has the classical covariance and not the Newey-West one of "
    "section 4.1, a default chosen because it matches the published trend and forecasts",
    "yields.growth_quarters": "Growth is measured over four quarters, a default chosen because it "
    "matches Table 5",
    "equity.evidence.return_lag": "Stock returns follow the change in MY by a year, a default "
    "chosen because it matches Table 8's slopes",
    "equity.production.productivity": "The firm's productivity is 4 and not the printed 0.4, a "
    "default chosen because it matches Table 3",
    "pensions.mortality.component": "The Dutch mortality factor is a centred principal component, "
    "a default chosen because it matches the paper in being less volatile than the group's",
    "pensions.fertility.likelihood": "Fertility is fitted by conditional likelihood, a default "
    "chosen because the exact one gives bands far wider than the paper's and the UN's",
}
CHOSEN = {key: f"{why} ({key})." for key, why in _WHY.items()}
