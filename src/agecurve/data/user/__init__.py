"""Reading a user's own file as a tidy table."""
