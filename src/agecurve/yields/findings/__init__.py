"""The numbers and statements that the scorecard compares, as flat {id: number}."""
