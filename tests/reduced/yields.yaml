yields:
  kappa_candidates: [3, 5]
  sampler: {draws: 600, min_ess: 300, max_rhat: 1.05}
  gibbs: {draws: 1000, burn_in: 1000}
  summary_draws: 200
