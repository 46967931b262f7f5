"""Whether a paper's own numbers contradict a claim, however they were rounded."""

import ast
import itertools
import math
from collections.abc import Mapping
from decimal import Decimal
from statistics import fmean
from typing import Any, NamedTuple

_FUNCTIONS = {"sqrt": math.sqrt, "log": math.log, "exp": math.exp, "abs": abs, "min": min}
_FUNCTIONS |= {"max": max, "mean": lambda *numbers: fmean(numbers)}
_ARITHMETIC = (
    *(ast.Expression, ast.Constant, ast.Name, ast.Load, ast.Call, ast.BinOp, ast.UnaryOp),
    *(ast.Compare, ast.BoolOp, ast.operator, ast.unaryop, ast.cmpop, ast.boolop),
)
_MOST_TERMS = 14


class Span(NamedTuple):
    low: float
    high: float

    def distance(self, other: "Span") -> float:
        """Zero if the two overlap or touch."""
        gap = max(self.low - other.high, other.low - self.high)
        return gap if gap > 1e-12 else 0.0


def last_digit(printed: str) -> float:
    """One unit of the last printed digit."""
    return 10.0 ** int(Decimal(printed).as_tuple().exponent)


def rounds_from(printed: str) -> Span:
    """The numbers that round to a printed one."""
    return Span(float(printed) - last_digit(printed) / 2, float(printed) + last_digit(printed) / 2)


def implied(proof: str, published: Mapping[str, str]) -> Span:
    """The range of an expression in printed numbers, as each moves within its rounding.

    A name is a claim's id, `"1.65"` a printed number that is no claim, and `2` is exact. True is 1.
    The ends and the middle of each rounding are tried, so the expression should be monotone.
    """
    tree, terms = ast.parse(proof, mode="eval"), dict[str, Span]()

    class Terms(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            if not isinstance(node, _ARITHMETIC):
                raise ValueError(f"only arithmetic may stand in a proof: {proof}")
            if isinstance(node, ast.Name) and node.id not in _FUNCTIONS:
                if node.id not in published:
                    raise ValueError(f"{node.id} is not a published number")
                terms[node.id] = rounds_from(published[node.id])
            elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                terms[name := f"printed_{node.col_offset}"] = rounds_from(node.value)
                return ast.copy_location(ast.Name(name, ast.Load()), node)
            return self.generic_visit(node)

    code = compile(Terms().visit(tree), "proof", "eval")
    if len(terms) > _MOST_TERMS:
        raise ValueError(f"a proof may hold {_MOST_TERMS} printed numbers at most")
    points = [[fmean(span) for span in terms.values()], *itertools.product(*terms.values())]
    scope = {"__builtins__": {}, **_FUNCTIONS}
    results = [float(eval(code, scope, dict(zip(terms, point, strict=True)))) for point in points]
    return Span(min(results), max(results))
