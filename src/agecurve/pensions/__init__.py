"""The joint model of pension risks of Muns (2015)."""
