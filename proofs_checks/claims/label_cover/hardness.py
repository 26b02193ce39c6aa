"""§2.1: Theorem 1, which is cited, and the exponent of Theorem 3."""

from proofs_checks.claims.label_cover.definitions import *

c, delta, epsilon = variables("c delta epsilon", "Real")

LC_HARDNESS = Claim(
    id="lc-hardness",
    title="Label Cover is hard to approximate",
    statement="For some γ > 0, any input of length n to a problem in NP can be turned, for any R ≥ 2, "
    "into a Label Cover instance of size n^O(log R) with val = 1 if the answer is yes and val > R^γ if not.",
    section=Section.LABEL_COVER,
    source="§2.1, Theorem 1",
    citation="Arora and Lund, in Approximation Algorithms for NP-Hard Problems (1995).",
)


@Proof
def log_exponent() -> Argument:
    def statement(threshold: Expr) -> Statement:
        return Statement(
            given={"ε and δ are positive": (epsilon > 0) & (delta > 0), "c is large enough": c >= threshold},
            then={
                "c is at least 1": c >= 1,
                "the exponent is within ε of 1": c / (c + 1 + delta) >= 1 - epsilon,
            },
        )

    tenth = Fraction(1, 10)
    return Argument(
        Step(statement(1 + (1 + delta) / epsilon)),
        abstraction="The constants that the claim says exist are named: any δ > 0 will do, with any c from 1 "
        "+ (1 + δ)/ε on. log-hardness has δ = 1.",
        examples=[{"epsilon": tenth, "delta": 1, "c": 21}],
        variants=[
            FalseVariant("c ≥ 1 + δ is enough", statement(1 + delta), {"epsilon": tenth, "delta": 1, "c": 2})
        ],
        glossary={
            "c": "the exponent in g = (log n)^c",
            "delta": "what the factor log log n adds to the exponent of the size",
            "epsilon": "the ε of Theorem 3",
        },
    )


def exponent_reaches_one(*, c_times_epsilon: int = 2) -> list[str]:
    import sympy

    c, delta, epsilon = sympy.symbols("c delta epsilon", positive=True)
    exponent = c / (c + 1 + delta)
    chosen = exponent.subs({c: c_times_epsilon / epsilon, delta: 1})
    short = sympy.solveset(chosen < 1 - epsilon, epsilon, sympy.Interval.Lopen(0, 1))
    return [
        *unless(sympy.limit(exponent, c, sympy.oo) == 1, "the exponent does not tend to 1"),
        *unless(short is sympy.S.EmptySet, f"the exponent is below 1 − ε for ε in {short}"),
    ]


_EXPONENT = Symbolic(
    exponent_reaches_one,
    describe="the limit in c, and the choice c = 2/ε, δ = 1 for ε ≤ 1",
    size=ByEffort(None, None, 0),
)
LOG_EXPONENT = Claim(
    id="log-exponent",
    title="The exponent of the logarithm tends to 1",
    statement="For every ε > 0 there are c ≥ 1 and δ > 0 with c/(c+1+δ) ≥ 1 − ε.",
    section=Section.LABEL_COVER,
    source="§2.1, before Theorem 3",
    proof=log_exponent,
    evidence=(_EXPONENT,),
    twins=(
        Twin(
            "c = 1/ε and δ = 1 will do.", _EXPONENT.against(partial(exponent_reaches_one, c_times_epsilon=1))
        ),
    ),
)
