import jax
import numpy as np
import pytest
from scipy import stats
from support.yield_curves import MATURITIES, TRUTH, batch, regressors, simulate

from agecurve import store
from agecurve.config import yields as config
from agecurve.errors import ConvergenceError, InputError
from agecurve.yields.model.kalman import kalman_filter
from agecurve.yields.model.nelson_siegel import loadings
from agecurve.yields.sampling.coordinates import locate, make_chart, recentred, to_parameters
from agecurve.yields.sampling.diagnostics import diagnose, inefficiency
from agecurve.yields.sampling.draws import band, from_tree, to_tree, with_mcse
from agecurve.yields.sampling.expanding import Expanding
from agecurve.yields.sampling.fit import fit, pose
from agecurve.yields.sampling.gibbs import sample_gibbs
from agecurve.yields.sampling.independence import PILOT_DRAWS, SamplerOptions, metropolis
from agecurve.yields.sampling.mode import find_mode
from agecurve.yields.sampling.posterior import Priors, flatten, log_prior
from agecurve.yields.sampling.proposal import Proposal
from agecurve.yields.sampling.target import CompiledTarget, Target

# Noisy yields loosen the tie between factors and parameters, so that a short Gibbs chain mixes.
NOISY = TRUTH._replace(noise=5e-4)
Z = regressors(120, MATURITIES)
YIELDS = 400 * simulate(NOISY, Z, MATURITIES)
YIELDS[:10, -1] = YIELDS[50, 2] = np.nan


@pytest.fixture(scope="module")
def chains():
    return fit(YIELDS, Z, MATURITIES, settings=SamplerOptions(draws=5000))


def test_the_two_samplers_agree_within_monte_carlo_error(chains):
    problem = pose(YIELDS, Z, MATURITIES, Priors())
    gibbs = sample_gibbs(problem, np.random.default_rng(0), draws=90_000, burn_in=2000)
    (mean, sd), (other_mean, other_sd) = (
        (c.draws.mean(axis=(1, 2)), c.draws.std(axis=(1, 2))) for c in (chains, gibbs)
    )
    error = np.sqrt(1 / chains.diagnostics.ess_bulk + 1 / gibbs.diagnostics.ess_bulk)
    assert np.median(error) < 0.03  # or the comparison would be too loose to mean anything
    assert (abs(mean - other_mean) / sd < 4 * error).all()
    assert (abs(np.log(sd / other_sd)) < 4 * error).all()
    assert 0.3 < gibbs.acceptance["decay"] < 0.6


def test_known_parameters_are_recovered():
    # The classical prior on α is too tight to cover the truth, as it takes errors as independent.
    z = regressors(600, MATURITIES)
    priors = Priors(impact="newey_west", newey_west_lags=20)
    draws = fit(400 * simulate(TRUTH, z, MATURITIES, seed=1), z, MATURITIES, priors=priors).draws
    truth, sd = flatten(batch(TRUTH))[:, 0], draws.std(axis=(1, 2))
    assert (abs(draws.mean(axis=(1, 2)) - truth) < 3.5 * sd).all()
    assert (sd[2:5] < 0.05 * truth[2:5]).all()  # λ, μ_L^Q and σ are pinned down, not just covered


def test_a_unit_root_without_a_trend_passes_and_all_windows_share_one_compilation(
    caplog,
):
    walk = TRUTH._replace(impact=np.zeros(0), transition=np.diag([1, 0.8, 0.6]))
    y, rng = 400 * simulate(walk, Z[..., :0], MATURITIES), np.random.default_rng(0)
    CompiledTarget(pose(YIELDS, Z, MATURITIES, Priors()))(np.zeros((23, 1)))
    with jax.log_compiles():
        shorter = pose(y[:90], Z[:90, :, :0], MATURITIES, Priors())
        run = Expanding(SamplerOptions()).sample(shorter, rng)
        fit(YIELDS, Z[..., :1], MATURITIES, settings=SamplerOptions(draws=1000))  # in NumPy
        assert "Compiling" not in caplog.text
        jax.jit(lambda x: x)(0)
        assert "Compiling" in caplog.text
    assert run.chains.diagnostics.ess_tail.min() >= 1000


def test_a_window_that_follows_others_has_the_posterior_of_one_sampled_alone(monkeypatch):
    z = regressors(160, MATURITIES)
    y, rng, sizes = 400 * simulate(TRUTH, z, MATURITIES), np.random.default_rng(0), []
    y[-2] += 1  # a large surprise, which moves the mode
    evaluate, sampler = Target.evaluate, Expanding(SamplerOptions())
    alone = fit(y, z, MATURITIES)
    for size in range(150, 161):
        if size == 160:
            monkeypatch.setattr(
                Target, "evaluate", lambda t, x: sizes.append(x.shape[1]) or evaluate(t, x)
            )
        after = sampler.sample(pose(y[:size], z[:size], MATURITIES, Priors()), rng).chains
    assert PILOT_DRAWS not in sizes  # it did follow
    (mean, sd), (other_mean, other_sd) = (
        (c.draws.mean(axis=(1, 2)), c.draws.std(axis=(1, 2))) for c in (alone, after)
    )
    error = np.sqrt(1 / alone.diagnostics.ess_bulk + 1 / after.diagnostics.ess_bulk)
    assert (abs(mean - other_mean) / sd < 4 * error).all()
    assert (abs(np.log(sd / other_sd)) < 4 * error).all()
    assert np.median(after.diagnostics.ess_bulk / alone.diagnostics.ess_bulk) > 0.9


@pytest.mark.parametrize("seed", range(8))
def test_random_walks_in_noise_cost_alike_whatever_the_data(seed, monkeypatch):
    rng, evaluate, sizes = np.random.default_rng(seed), Target.evaluate, []
    factors = np.array([5, -1, 0]) + rng.normal(0, 0.3, (160, 3)).cumsum(axis=0)
    yields = factors @ loadings(0.2, MATURITIES).T + rng.normal(0, 0.05, (160, 6))

    def counted(target, points):
        sizes.append(points.shape[1])
        return evaluate(target, points)

    monkeypatch.setattr(Target, "evaluate", counted)
    chains = fit(yields, np.zeros((160, 6, 0)), MATURITIES, seed=1)
    assert chains.thinning == 1
    assert sum(sizes) < 2 * chains.draws[0].size


@pytest.mark.parametrize("kind", [Target, CompiledTarget])
@pytest.mark.parametrize("terms", [0, 2, 7, 12])
def test_the_target_equals_prior_and_filter_in_full_and_part_batches(kind, terms):
    z = np.concatenate([Z, np.random.default_rng(1).random((*YIELDS.shape, 10))], -1)[..., :terms]
    target = kind(pose(YIELDS, z, MATURITIES, Priors()))
    points = np.random.default_rng(0).standard_normal((target.dimension, target.batch + 51))
    parameters, prior = locate(points, target.chart, target.problem)
    found, filtered = target.evaluate(points), kalman_filter(parameters, target.problem.data)
    np.testing.assert_allclose(found.density, prior + filtered.log_likelihood, rtol=1e-9)
    np.testing.assert_allclose(found.flat, flatten(target.problem.restore(parameters)), 1e-6, 1e-14)
    np.testing.assert_allclose(found.mean, filtered.mean, atol=1e-11)
    np.testing.assert_allclose(found.covariance, filtered.covariance, atol=1e-15)


def test_one_component_has_the_density_of_scipys_two_t_laws():
    centre, root = np.array([1.0, -2]), np.array([[1.5, 0], [0.5, 1]])
    points, offered = Proposal.single(centre, root).draw(np.random.default_rng(0), 50)
    core, tail = (stats.multivariate_t(centre, root @ root.T, df).pdf(points.T) for df in (60, 4))
    np.testing.assert_allclose(offered, np.log(0.9 * core + 0.1 * tail))


@pytest.mark.parametrize("size", [1, 2, 101])
def test_a_band_has_numpys_quantiles(size):
    draws = np.random.default_rng(0).standard_normal((size, 3, 2))
    draws[0, 0, 0] = np.nan
    for some in draws, draws[:, 1, 1]:
        np.testing.assert_allclose(band(some, 0.9), np.quantile(some, [0.05, 0.5, 0.95], axis=0))


def test_missed_diagnostics_fail_and_name_the_parameter():
    with pytest.raises(ConvergenceError, match=r"in 2 attempts: (R-hat|bulk ESS) of \w+ is"):
        fit(YIELDS, Z, MATURITIES, settings=SamplerOptions(draws=100, attempts=2))


def test_a_seed_fixes_the_draws():
    settings = SamplerOptions(draws=500, min_ess=100, max_rhat=1.1)
    first, again, other = (fit(YIELDS, Z, MATURITIES, seed=s, settings=settings) for s in (1, 1, 2))
    np.testing.assert_array_equal(first.draws, again.draws)
    assert (first.draws != other.draws).all()


@pytest.mark.parametrize(
    ("yields", "z", "message"),
    [
        (YIELDS[:30], Z[:30], "too short"),
        (YIELDS, Z[:, :5], "must be"),
        (YIELDS / 400, Z, "percent"),
    ],
)
def test_unusable_arrays_are_refused(yields, z, message):
    with pytest.raises(InputError, match=message):
        fit(yields, z, MATURITIES)


@pytest.mark.parametrize("shift", [0, -2])
def test_the_jacobian_of_the_coordinates_matches_numerical_differentiation(shift):
    chart, gaps = make_chart(pose(YIELDS, Z, MATURITIES, Priors())), []
    chart, _ = recentred(chart, np.full(chart.dimension, float(shift)))
    for point in np.random.default_rng(0).normal(0, 2, (10, chart.dimension, 1)):
        up, down = (
            flatten(to_parameters(point + step * np.eye(len(point)), chart)[0])
            for step in (1e-3, -1e-3)
        )
        gaps.append(np.linalg.slogdet(up - down)[1] - to_parameters(point, chart)[1][0])
    assert np.ptp(gaps) < 1e-8


def test_the_prior_matches_scipy_up_to_a_constant():
    priors = pose(YIELDS, Z, MATURITIES, Priors(shock_freedom=7, shock_scale_bp=90)).priors
    other = TRUTH._replace(noise=1e-5, covariance=1e-6 * np.eye(3), impact=np.array([1.0, -2.0]))
    expected = [
        stats.norm.logpdf(p.impact).sum()
        + stats.invwishart.logpdf(p.covariance, 7, (90 / 4e4) ** 2 * np.eye(3))
        + stats.invgamma.logpdf(p.noise**2, 1, scale=(1 / 4e4) ** 2 / 2)
        + np.log(p.noise)
        for p in (TRUTH, other)
    ]
    assert np.diff(log_prior(batch(TRUTH, other), priors)) == pytest.approx(np.diff(expected))


def test_a_poor_mixture_proposal_still_gives_the_target():
    rng = np.random.default_rng(0)
    roots = np.array([[[1.5, 0], [0.5, 1]], [[0.5, 0], [0, 2]]])
    proposal = Proposal(np.array([0.7, 0.3]), np.array([[1.0, 0], [-1, 1]]), roots)
    points, offered = proposal.draw(rng, 100_000)
    draws = points[:, metropolis(-(points**2).sum(0) / 2 - offered, rng)]
    np.testing.assert_allclose(draws.mean(axis=1), 0, atol=0.03)
    np.testing.assert_allclose(np.cov(draws), np.eye(2), atol=0.04)


def test_newton_finds_a_gaussian_and_gives_up_on_a_slope():
    law = stats.multivariate_normal([3, -20], [[4, 1], [1, 0.5]])
    mode, root = find_mode(lambda points: law.logpdf(points.T), np.zeros(2))
    np.testing.assert_allclose(mode, law.mean, atol=1e-5)
    np.testing.assert_allclose(root @ root.T, law.cov, rtol=1e-5)
    with pytest.raises(ConvergenceError, match="mode"):
        find_mode(lambda points: points.sum(axis=0), np.zeros(2))


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_arviz_reads_the_draws_and_finds_the_same_diagnostics(chains, tmp_path):
    import arviz

    store.save(to_tree(chains), tmp_path / "draws.nc")
    stored = arviz.from_netcdf(tmp_path / "draws.nc")
    # ArviZ's quantile between two copies of a draw can round to just below it, and lose them all.
    tails = [
        arviz.ess(
            stored.posterior.map(lambda x, p=p: 1.0 * (x <= np.quantile(x, p))), method="mean"
        )
        for p in (0.05, 0.95)
    ]
    expected = arviz.rhat(stored), arviz.ess(stored), np.minimum(*tails)
    for ours, theirs in zip(chains.diagnostics, expected, strict=True):
        np.testing.assert_allclose(ours, theirs.to_array(), rtol=1e-3)
    loaded = from_tree(store.load(tmp_path / "draws.nc"))
    np.testing.assert_array_equal(loaded.covariance, chains.parameters.covariance)


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("length", [40, 2000])
def test_diagnostics_equal_arviz_s_with_ties_and_with_short_and_long_memory(length):
    import arviz
    from scipy.signal import lfilter

    shocks = np.random.default_rng(0).standard_normal((4, length))
    draws = np.array([lfilter([1], [1, -memory], shocks) for memory in (0, 0.5, 0.9, 0.99, 0.5)])
    draws[-1] = draws[-1].round(1) + 0.001 * np.arange(4)[:, None]
    draws[..., 1::3] = draws[..., :-1:3]
    expected = [[arviz.rhat(x), arviz.ess(x), arviz.ess(x, method="tail")] for x in draws]
    np.testing.assert_allclose(np.transpose(diagnose(draws)), expected, rtol=1e-3)


def test_diagnostics_of_an_autoregression_a_shifted_chain_and_a_stuck_one():
    from scipy.signal import lfilter

    draws = lfilter([1], [1, -0.8], np.random.default_rng(0).standard_normal((3, 4, 50_000)))
    draws[1, 0] += 1
    draws[2] = 1
    found = diagnose(draws)
    assert 200_000 / found.ess_bulk[0] == pytest.approx(9, rel=0.1)  # (1 + ρ) / (1 - ρ)
    assert inefficiency(draws[:1])[0] == pytest.approx(9, rel=0.15)
    assert found.rhat[0] < 1.001 < 1.01 < found.rhat[1]
    assert np.isnan(found.rhat[2])


def test_batches_give_the_standard_error_of_a_mean():
    draws = np.random.default_rng(0).standard_normal(10_000)
    numbers = with_mcse(lambda rows: {"mean": draws[rows].mean()}, len(draws))
    assert numbers["mean_mcse"] == pytest.approx(0.01, rel=0.4)


def test_the_config_and_the_library_have_the_same_defaults():
    assert SamplerOptions(**config.Sampler().model_dump()) == SamplerOptions()
    assert Priors(**config.Priors().model_dump()) == Priors()
