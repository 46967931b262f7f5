forecasts:
  step: 16
  horizons: [1, 4, 20]
  sampler: {draws: 300, min_ess: 100, max_rhat: 1.1}
