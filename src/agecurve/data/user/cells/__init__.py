"""From text cells to dates, ages, maturities and numbers in the unit of the table."""
