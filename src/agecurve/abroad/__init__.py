"""Is it demography? Placebos, a panel of countries, and the record in real time."""
