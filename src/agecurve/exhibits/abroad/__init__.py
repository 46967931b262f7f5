"""The exhibits that ask whether it is demography."""
