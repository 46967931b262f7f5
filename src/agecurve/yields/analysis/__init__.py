"""What follows from the estimates: trend, cycle, premia and generations (sections 2 and 5)."""
