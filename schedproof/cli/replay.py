"""``schedproof replay``: re-check saved evidence without searching."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from schedproof.cli.checker_option import CheckerName, CheckerOption
from schedproof.cli.output import JsonFlag, emit_json
from schedproof.cli.progress import WorkersOption, showing_progress
from verified.errors import InputError

if TYPE_CHECKING:
    from proofs_checks.audit import Paper
    from proofs_checks.runs.replay import Replay


def replay(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="DIR", help="The --out folder of audit, reproduce, oracle, campaign or worst-case."
        ),
    ],
    command: Annotated[
        list[str] | None,
        typer.Argument(metavar="[-- COMMAND...]", help="For an oracle failure: the solver to try on it."),
    ] = None,
    as_json: JsonFlag = False,
    workers: WorkersOption = None,
    checker: CheckerOption = CheckerName.NATIVE,
    claims: Annotated[
        Path | None, typer.Option(metavar="FILE.py", help="For an audit of your own claims: their file.")
    ] = None,
) -> None:
    """Re-check the evidence of an audit or a reproduction, or a saved failure, without searching.

    For an audit, of this or an earlier release, each witness is put to its check again and each obligation
    is re-proved in Z3, and in cvc5 if that is installed. For a reproduction, each certificate is checked
    and each verdict derived again. Altered or missing evidence exits 1. A command stored in the folder is
    never run.

    \b
    Examples:
      schedproof replay report
      schedproof replay report --claims my_claims.py
      schedproof replay verdicts --checker coq
      schedproof replay failures -- ./my-solver
    """
    result = _replayed(folder, command or [], workers, checker, claims)
    if as_json:
        emit_json(result.to_dict())
    else:
        print(result.text())
    raise typer.Exit(result.exit_code)


def _replayed(
    folder: Path, command: list[str], workers: int | None, checker: CheckerName, claims: Path | None
) -> "Replay":
    from proofs_checks.audit.folder import AUDIT
    from proofs_checks.audit.replay import replay_audit
    from proofs_checks.campaigns import replay_campaign
    from proofs_checks.campaigns.folder import CAMPAIGN
    from proofs_checks.oracle.replay import replay_failures
    from proofs_checks.oracle.saved import failure_files
    from proofs_checks.reproduce import replay_reproduction
    from proofs_checks.reproduce.folder import REPRODUCTION
    from proofs_checks.worst_case.folder import WORST_CASES, replay_worst_cases

    if not folder.exists():
        raise InputError("no such folder", source=str(folder))
    if folder.name in (AUDIT.record, REPRODUCTION.record) and folder.is_file():
        folder = folder.parent
    if claims and (command or not AUDIT.is_in(folder)):
        raise InputError("it goes with the folder of an audit", "--claims")
    if REPRODUCTION.is_in(folder) and not command:
        with showing_progress("certificates") as progress:
            return replay_reproduction(folder, checker=checker, workers=workers, progress=progress)
    if checker == CheckerName.COQ:
        raise InputError("only the folder of `reproduce` holds certificates for it to judge", "--checker")
    if AUDIT.is_in(folder) and not command:
        paper = _paper_of(folder, claims)
        with showing_progress("items") as progress:
            return replay_audit(folder, paper, workers=workers, progress=progress)
    if WORST_CASES.is_in(folder) and not command:
        return replay_worst_cases(folder, checker)
    if failure_files(folder):
        return replay_failures(folder, command)
    if command:
        raise InputError("holds no oracle failure to try the command on", source=str(folder))
    if CAMPAIGN.is_in(folder):
        return replay_campaign(folder)
    cause = f"holds no {AUDIT.record}, no reproduction, no oracle failure, no campaign and no worst case"
    raise InputError(cause, source=str(folder))


def _paper_of(folder: Path, claims: Path | None) -> "Paper":
    """Code is run only from a file that the user names, whatever the folder says."""
    from proofs_checks.audit.folder import read_audit
    from proofs_checks.claims.registry import our_paper
    from proofs_checks.own_claims import paper_in

    if claims:
        return paper_in(claims)
    if "claims_file" in read_audit(folder)[0]:
        raise InputError(
            "it is an audit of someone's own claims; name their file with --claims", source=str(folder)
        )
    return our_paper()
