"""§1: the hardness results that the paper starts from."""

from proofs_checks.claims.model.definitions import *

TWO_SCENARIO_HARDNESS = Claim(
    id="two-scenario-hardness",
    title="Two scenarios are already hard",
    statement="The robust problem is weakly NP-hard even with two scenarios and unit times.",
    section=Section.MODEL,
    source="§1",
    citation="Kouvelis and Yu, Robust Discrete Optimization and Its Applications (1997).",
)

PRECEDENCE_HARDNESS = Claim(
    id="precedence-hardness",
    title="Precedences make one scenario hard",
    statement="With precedences, minimising Σ wⱼCⱼ is NP-hard even for one scenario.",
    section=Section.MODEL,
    source="§1",
    citation="Lawler, Annals of Discrete Mathematics 2 (1978).",
)
