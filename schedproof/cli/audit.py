"""``schedproof audit``: check the paper's claims."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from schedproof.cli.output import JsonFlag, console, emit_json
from schedproof.cli.progress import WorkersOption, showing_progress

if TYPE_CHECKING:
    from proofs_checks.audit import Claim


def audit(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE.py] [ID]...", help="A file of your own claims, and which. Default: all."
        ),
    ] = None,
    as_json: JsonFlag = False,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same audit.")] = 0,
    effort: Annotated[
        Literal["quick", "default", "deep"], typer.Option(help="How far sweeps and searches go.")
    ] = "default",
    prover: Annotated[
        Literal["z3", "coq"], typer.Option(help="Z3 always runs. With coq, the Coq proofs are checked too.")
    ] = "z3",
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write index.html, audit.json and the evidence here.")
    ] = None,
    campaign: Annotated[
        list[Path] | None,
        typer.Option(metavar="DIR", help="Add a finished campaign's range and counts. Repeatable."),
    ] = None,
    workers: WorkersOption = None,
    list_only: Annotated[bool, typer.Option("--list", help="Name the claims and check nothing.")] = False,
) -> None:
    """Check the paper's claims: prove, sweep, search, and reproduce the errata. Check our own code too.

    Exits 0 when every claim ends as recorded (known errata included), 1 when one does not, and 3
    when one is undecided.

    \b
    Examples:
      schedproof audit
      schedproof audit dp-predecessors two-approximation
      schedproof audit my_claims.py
      schedproof audit --effort deep --out report
      schedproof audit --prover coq
    """
    from proofs_checks.audit.document import audit_document
    from proofs_checks.audit.evidence import Effort
    from proofs_checks.audit.folder import REPORT, require_usable, write_audit
    from proofs_checks.audit.runner import run_audit
    from proofs_checks.audit.selection import chosen, judging_order
    from proofs_checks.campaigns.as_evidence import campaign_observations
    from proofs_checks.claims.registry import our_paper
    from proofs_checks.own_claims import paper_in
    from proofs_checks.report.table import closing_table

    names = list(ids or ())
    paper = paper_in(names.pop(0)) if names and names[0].endswith(".py") else our_paper()
    asked = chosen(paper.claims, names)
    if list_only:
        _list_claims([paper.claims[name] for name in asked], as_json=as_json)
        return
    recorded = campaign_observations(paper, campaign or (), judging_order(paper.claims, asked))
    if out is not None:
        require_usable(out)
    with showing_progress("checks") as progress:
        result = run_audit(
            paper,
            asked,
            effort=Effort(effort),
            seed=seed,
            workers=workers,
            provers=[prover] if prover in paper.provers else [],
            recorded=recorded,
            progress=progress,
        )
    try:
        if out is not None:
            from proofs_checks.report.page import report_page

            write_audit(out, result, report_page(result))
    finally:  # A full disk must not cost the table, nor a closed pipe the folder.
        if as_json:
            emit_json(audit_document(result))
        else:
            console().print(closing_table(result))
    if out is not None:
        print(f"Report: {out / REPORT}", file=sys.stderr)
    raise typer.Exit(result.exit_code)


def _list_claims(claims: "list[Claim]", *, as_json: bool) -> None:
    from proofs_checks.audit.document import AUDIT_FORMAT
    from proofs_checks.report.table import claim_list

    if as_json:
        keys = ("id", "title", "statement", "source", "expected")
        entries = {
            part: [{key: getattr(each, key) for key in keys} for each in claims if each.of_our_code == ours]
            for part, ours in (("claims", False), ("own_code", True))
        }
        emit_json({"format": AUDIT_FORMAT, **entries})
    else:
        console().print(claim_list(claims))
