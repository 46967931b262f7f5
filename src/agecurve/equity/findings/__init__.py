"""The numbers and statements of the paper, computed from our results as flat {id: number}."""
