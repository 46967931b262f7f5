format_version: 1
data: packaged
mirror: null
cache: null
results: results
seed: 0
inputs: {}
yields:
  country: USA
  sample: null
  timing: null
  maturities: null
  top_age: 85
  survival_window: 5
  basis: fourier
  kappa: null
  kappa_candidates: [2, 3, 5, 7, 9]
  criterion: mhcv
  block_share: 0.16666666666666666
  newey_west_lags: 4
  priors:
    impact: classical
    shock_freedom: 3.0
    shock_scale_bp: 10.0
    noise_freedom: 2.0
    noise_scale_bp: 1.0
    first_state_sd_bp: 400.0
  sampler:
    chains: 4
    draws: 5000
    max_rhat: 1.01
    min_ess: 1000
    attempts: 7
  gibbs:
    draws: 200000
    burn_in: 20000
  summary_draws: 2000
  projection_quarters: 39
  generations: [1945, 1965, 1985, 2005]
  cohort: 1945
  snapshot: 2004Q4
  growth_quarters: 4
forecasts:
  first_origin: null
  step: 1
  horizons: [1, 4, 8, 12, 16, 20]
  interval: 0.9
  dns_decay: 0.1827
  dns_dynamics: ar
  sampler:
    chains: 4
    draws: 1500
    max_rhat: 1.01
    min_ess: 1000
    attempts: 7
  splits: 2
equity:
  shocks:
    large: 79.0
    small: 52.0
    risk_aversion: 4.0
    discount: 0.5
    probabilities: [0.4, 0.1, 0.1, 0.4]
    young_wages: [2.3, 2.3, 1.7, 1.7]
    middle_wages: [3.6, 3.6, 2.4, 2.4]
    dividends: [74.0, 50.0, 74.0, 50.0]
    no_equity_share: 0.5
    no_borrowing_share: 0.9
    low_ratio:
      small: 69.0
      dividends: [83.0, 57.0, 83.0, 57.0]
      risk_aversions: [2.0, 4.0, 6.0]
    tolerance: 1.0e-06
    histories: 500
    periods: 20
  economies: {}
  certain:
    large: 79.0
    small: 52.0
    wages: [2.0, 3.0]
    dividend_share: 0.19
    round_dividend: true
    risk_aversion: 4.0
    discount: 0.5
  comparison:
    other_small: 69.0
    risk_aversions: [2.0, 4.0, 6.0]
  family:
    bequest_share: 0.3
    child_weight: 0.6
    pension: 0.5
    patient_discount: 0.82
  production:
    productivity: 4.0
    capital_share: 0.2
    depreciation: 0.2
    adjustment_costs: [0.0, 0.01, 0.1]
  short_periods:
    years: 4
    first_birth_year: 1925
    cohorts: null
  immigration:
    arrivals: [2.4, 4.5, 8.8, 16.8]
    age_shares: [0.25, 0.5, 0.2]
  evidence:
    samples: [[1910, 2002], [1945, 2002], [1965, 2002]]
    return_lag: 1
    premium_years: 20
  international:
    countries: [DEU, FRA, GBR, JPN]
    sample: [1950, 2001]
    late_sample: [1980, 2001]
  lags:
    newey_west: null
    adf: 1
pensions:
  country: NLD
  start_year: null
  vintage: paper
  start_curve: false
  scenarios: 5000
  horizon: 100
  chunk_size: 2500
  parameter_uncertainty: true
  maturities: [1.0, 2.0, 5.0, 10.0, 20.0, 30.0]
  real_yields: false
  working_ages: [21, 65]
  population_by_age: false
  mortality:
    years: [1960, 2013]
    countries: [AUT, BEL, CHE, DEU, DNK, FIN, FRA, IRL, ISL, LUX, NLD, NOR, SWE]
    oldest_age: 99
    component: centred
    closure_ages: [80, 95]
    amplification: 0.04
    by_sex: false
    jump_off: fitted
    excess_fade: 0.0
  fertility:
    years: [1960, 2014]
    long_run_rate: 1.8
    likelihood: conditional
    female_share: 0.5
  migration:
    years: [1970, 2014]
    long_run: null
    scale: 1.0
  productivity:
    years: [1971, 2014]
    countries: [BEL, CAN, CHE, DEU, DNK, ESP, FRA, GBR, ITA, JPN, NLD, SWE, USA]
    long_run_growth: 1.4
  wages:
    years: [1986, 2014]
    own_lags: [0, 4]
    common_lags: [0, 1]
    long_run_growth: 0.5
  market:
    mean_reversion: [[0.0763, 0.0], [-0.19, 0.3525]]
    short_rate: 0.024
    short_rate_loadings: [-0.0148, 0.0053]
    inflation: 0.02
    inflation_loadings: [-0.0063, 0.0014]
    inflation_volatility: [0.0002, -5.68e-05, 0.0061, 0.0]
    equity_premium: 0.0452
    stock_volatility: [-0.0053, -0.0076, -0.0211, 0.1659]
    price_of_risk: [0.28, 0.027]
    price_of_risk_loadings: [[0.149, -0.381], [0.089, -0.083]]
    bond_maturity: 5.0
  term_factors:
    years: [1973, 2014]
    start: null
today:
  country: NLD
  start_year: 2024
  vintage: latest
  start_curve: true
  scenarios: 5000
  horizon: 100
  chunk_size: 2500
  parameter_uncertainty: true
  maturities: [1.0, 2.0, 5.0, 10.0, 20.0, 30.0]
  real_yields: true
  working_ages: [21, 65]
  population_by_age: false
  mortality:
    years: [1970, 2019]
    countries: [AUT, BEL, CHE, DNK, FIN, FRA, IRL, ISL, LUX, NLD, NOR, SWE]
    oldest_age: 99
    component: centred
    closure_ages: [80, 95]
    amplification: 0.04
    by_sex: true
    jump_off: observed
    excess_fade: 0.25
  fertility:
    years: [1960, 2023]
    long_run_rate: 1.8
    likelihood: conditional
    female_share: 0.5
  migration:
    years: [1970, 2023]
    long_run: null
    scale: 1.0
  productivity:
    years: [1971, 2019]
    countries: [BEL, CAN, CHE, DEU, DNK, ESP, FRA, GBR, ITA, JPN, NLD, SWE, USA]
    long_run_growth: 1.4
  wages:
    years: [1986, 2019]
    own_lags: [0, 4]
    common_lags: [0, 1]
    long_run_growth: 0.5
  market:
    mean_reversion: [[0.0763, 0.0], [-0.19, 0.3525]]
    short_rate: 0.024
    short_rate_loadings: [-0.0148, 0.0053]
    inflation: 0.02
    inflation_loadings: [-0.0063, 0.0014]
    inflation_volatility: [0.0002, -5.68e-05, 0.0061, 0.0]
    equity_premium: 0.0452
    stock_volatility: [-0.0053, -0.0076, -0.0211, 0.1659]
    price_of_risk: [0.28, 0.027]
    price_of_risk_loadings: [[0.149, -0.381], [0.089, -0.083]]
    bond_maturity: 5.0
  term_factors:
    years: [1973, 2020]
    start: null
schemes:
  basis: today
  scenarios: 5000
  plans: {pay_as_you_go: {contribution: 0.2, funded: 0.0, benefit: null, equity: 0.5, fee: 0.002, assumed_return: 0.02}, half_funded: {contribution: 0.2, funded: 0.5, benefit: null, equity: 0.5, fee: 0.002, assumed_return: 0.02}, funded: {contribution: 0.2, funded: 1.0, benefit: null, equity: 0.5, fee: 0.002, assumed_return: 0.02}}
  cohorts: null
  risk_aversion: 5.0
  impatience: 0.02
  entry_age: 21
  pension_age: 65
  life_expectancy_link: 0.0
outlook:
  last_year: 2060
  benchmark:
    short: walk
    real_short: halfway
  scenarios: {low_migration: {fertility: 1.0, migration: 0.5, longevity: 0.0, phase_in_years: 1}, high_migration: {fertility: 1.0, migration: 1.5, longevity: 0.0, phase_in_years: 1}}
  transition:
    lead: 60
    horizon: 60
abroad:
  years: [1960, 2020]
  countries: null
  kappa: 5
  inflation_years: 10
  permutations: 10000
  placebos:
    min_population: 1000000.0
    degree: null
    persistence: 1.0
    draws: 10000
  record:
    first_origin: 1980
    late_origin: 2000
    horizon: 10
    half_life: 10.0
    share_ages: [40, 64]
    level: 0.9
