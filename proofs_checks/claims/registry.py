"""The paper that `schedproof audit` checks."""

from pathlib import Path

from proofs_checks.audit.paper import Paper, rebuilt_in_workers
from proofs_checks.claims import dp, label_cover, lp, model, own_code, vertex_cover
from proofs_checks.claims.in_coq import checked_in_coq
from proofs_checks.claims.plots import PLOTS


@rebuilt_in_workers
def our_paper() -> Paper:
    return Paper(
        title="Approximating Single Machine Scheduling with Scenarios",
        authors="Mastrolilli, Mutsanas and Svensson",
        contents=[
            claim for part in (model, label_cover, vertex_cover, lp, dp, own_code) for claim in part.CLAIMS
        ],
        caveat="The text audited is a transcription of the conference version. A slip may be the "
        "transcription's, and the 2013 journal version may have mended it.",
        conventions="Jobs, scenarios and labels count from 0, and the places of a schedule from 1.",
        plots=PLOTS,
        campaigns={
            "vertex-cover": {"vc-lower-bound": None, "vc-upper-bound": None},
            "label-cover": {"lc-completeness": "yes", "lc-soundness": None},
            "approximation": {
                "two-approximation": "without precedences",
                "two-approximation-precedence": "with precedences",
            },
            "solvers": {
                "smith-optimal": "solved by smith",
                "dp-correct": "solved by dp",
                "ilp-exact": "solved by milp",
            },
        },
        provers={"coq": checked_in_coq},
        records=Path(__file__).parent / "releases",
    )
