fund:
  scenarios: 60
  horizon: 5
