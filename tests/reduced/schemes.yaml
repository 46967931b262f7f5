schemes:
  scenarios: 60
