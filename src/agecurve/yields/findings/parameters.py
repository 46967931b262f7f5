"""Tables 1 and 2, and what section 5.1 says of the parameters and the sampler."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.printed_units import printed_unit
from agecurve.yields.findings.bands import Numbers
from agecurve.yields.model.nelson_siegel import cross_section
from agecurve.yields.sampling.draws import BATCHES, band, with_mcse
from agecurve.yields.sampling.posterior import FACTORS

CURVATURE_PEAK = 1.793282  # the λn at which the curvature loading is largest
DIAGONAL = [f"transition_{factor}_{factor}" for factor in FACTORS]
LAGS = 500  # of Table 2's inefficiency factor
MAX_RHAT, MIN_ESS = 1.01, 400  # convergence by Vehtari et al. (2021)
OLDER_RHAT = 1.1  # the customary bar before that


def _draws(tree: xr.DataTree) -> dict[str, np.ndarray]:
    """By parameter, one chain after another."""
    return {str(name): x.to_numpy().ravel() for name, x in tree["posterior"].data_vars.items()}


def parameter_numbers(tree: xr.DataTree) -> Numbers:
    """Table 1: each parameter's median, with `_low` and `_high` at 5% and 95%."""
    draws = _draws(tree)
    printed = np.column_stack([printed_unit(name).of(x) for name, x in draws.items()])
    names = ["noise_bp" if name == "noise" else name for name in draws]
    ids = [name + end for end in ("_low", "", "_high") for name in names]

    def numbers(rows: slice) -> Numbers:
        found = dict(zip(ids, band(printed[rows], 0.9).ravel(), strict=True))
        return found | {"curvature_peak": CURVATURE_PEAK / found["decay"]}

    return with_mcse(numbers, len(printed))


def against_rival(fafns: Mapping[str, float], rival: Mapping[str, float]) -> Numbers:
    """What section 5.1 says of Table 1 beside the λ and Φ of a model without a trend."""
    return {
        "curvature_peaks_before_afns": fafns["decay"] > rival["decay"],
        "factors_less_persistent_than_afns": all(fafns[id] < rival[id] for id in DIAGONAL),
    }


def two_step_estimates(panel: xr.Dataset, decay: float) -> Numbers:
    """λ and Φ's diagonal in the traditional way: factors at a fixed λ, then their VAR."""
    factors = panel["yields"].to_numpy() @ cross_section(decay, panel["maturity"].to_numpy())[0].T
    past, future = factors[:-1], factors[1:]
    known = np.isfinite(past + future).all(axis=1)
    slopes = np.linalg.lstsq(past[known] - past[known].mean(axis=0), future[known])[0]
    return {"decay": decay, **dict(zip(DIAGONAL, slopes.diagonal(), strict=True))}


def estimate_numbers(fafns: xr.DataTree, afns: xr.DataTree) -> Numbers:
    """Table 1, AFNS's λ and Φ, and the statements about them."""
    ours, plain = parameter_numbers(fafns), parameter_numbers(afns)
    impacts = [name for name in _draws(fafns) if name.startswith("impact_")]
    significant = all(ours[f"{name}_low"] * ours[f"{name}_high"] > 0 for name in impacts)
    return (
        ours
        | {f"afns_{id}": x for id, x in plain.items() if id.startswith(("decay", "transition"))}
        | {"impact_coefficients_significant": significant}
        | against_rival(ours, plain)
    )


def _moving_sums(values: np.ndarray) -> np.ndarray:
    """Of LAGS values each. Taken twice, they give Bartlett's weights."""
    totals = np.append(0, values.cumsum())
    return totals[LAGS:] - totals[:-LAGS]


def inefficiency_error(draws: np.ndarray) -> float:
    """The standard error of one chain's inefficiency factor, by batch means.

    The factor is the mean of x[t] times the Bartlett-weighted sum of its neighbours, over the mean
    of x[t]². The usual asymptotic error is too small where the chain remembers more than 500 lags.
    """
    x = (draws - draws.mean()) / draws.std()
    products = x * _moving_sums(_moving_sums(np.pad(x, LAGS - 1))) / LAGS
    batches = np.array_split(products - products.mean() * x**2, BATCHES)
    return float(np.std([batch.mean() for batch in batches], ddof=1) / np.sqrt(BATCHES))


def inefficiency_numbers(gibbs: xr.DataTree) -> Numbers:
    """Table 2."""
    factors, numbers = gibbs["diagnostics"]["inefficiency"].to_series(), {}
    for name, draws in _draws(gibbs).items():
        numbers[f"inefficiency_{name}"] = factors[name]
        numbers[f"inefficiency_{name}_mcse"] = inefficiency_error(draws)
    return numbers


def gibbs_statements(diagnostics: pd.DataFrame) -> Numbers:
    """From the diagnostics of the paper's sampler, by parameter."""
    return {
        "level_drift_mixes_slowest": diagnostics["inefficiency"].idxmax() == "level_drift",
        "gibbs_converges": diagnostics["rhat"].max() <= MAX_RHAT
        and diagnostics["ess_bulk"].min() >= MIN_ESS,
    }


def converges_by_the_older_rule(gibbs: xr.DataTree) -> Numbers:
    """The paper judges its traces by eye, which this looser bar is nearer to."""
    return {"gibbs_converges": bool(gibbs["diagnostics"]["rhat"].max() < OLDER_RHAT)}


def diagnostic_numbers(tree: xr.DataTree, ending: str = "") -> Numbers:
    """The worst parameter's diagnostics. Inefficiency here is draws over bulk effective size."""
    found, posterior = tree["diagnostics"], tree["posterior"]
    steps = posterior["decay"].size * posterior.attrs["thinning"]
    return {
        f"max_rhat{ending}": float(found["rhat"].max()),
        f"min_ess_bulk{ending}": float(found["ess_bulk"].min()),
        f"min_ess_tail{ending}": float(found["ess_tail"].min()),
        f"max_inefficiency{ending}": float(steps / found["ess_bulk"].min()),
    }


def sampler_numbers(fafns: xr.DataTree, afns: xr.DataTree, gibbs: xr.DataTree) -> Numbers:
    """Table 2, what the text says of it, and the diagnostics of all three runs."""
    return (
        inefficiency_numbers(gibbs)
        | gibbs_statements(gibbs["diagnostics"].to_dataset().to_dataframe())
        | diagnostic_numbers(fafns)
        | diagnostic_numbers(afns, "_afns")
        | diagnostic_numbers(gibbs, "_gibbs")
    )
