pensions:
  scenarios: 60
  chunk_size: 40
