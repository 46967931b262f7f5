"""The exhibits of Cai, Chen and Niu (2021)."""
