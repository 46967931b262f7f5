today:
  scenarios: 60
  chunk_size: 60
