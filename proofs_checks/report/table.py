"""The table that ends an audit: what went wrong, then what to do differently, then what holds."""

from collections.abc import Iterator, Sequence

from rich import box
from rich.console import Group
from rich.table import Table
from rich.text import Text

from proofs_checks.audit.claim import Claim, Status
from proofs_checks.audit.judgement import HOLDING, Judgement
from proofs_checks.audit.runner import Audit
from proofs_checks.report import wording
from verified.formats.json_text import dumps

_COLOURS = {
    Status.PROVED: "green",
    Status.BOUNDED: "cyan",
    Status.TESTED: "blue",
    Status.REFUTED: "yellow",
    Status.CITED: "dim",
    Status.UNDECIDED: "red",
}
_LONGEST_WITNESS = 240


def closing_table(audit: Audit) -> Group:
    """Every claim of the audit, the findings that matter most first, and then the verdict."""
    table = _table("Claim", "Finding")
    for heading, judgements in _groups(audit):
        table.add_section()
        table.add_row("", Text(heading, "bold"))
        for each in judgements:
            name = Text.assemble(each.claim.id, "\n", (each.status.value, _COLOURS[each.status]))
            table.add_row(name, _finding(each))
    counts = ", ".join(f"{count} {status}" for status, count in wording.tally(audit).items())
    rejected, ran = wording.twins(audit.judgements)
    return Group(
        table,
        Text(wording.headline(audit), "bold red" if audit.exit_code else "bold"),
        Text(
            f"{counts}; {rejected} of {ran} false twins rejected. Effort {audit.effort}, seed {audit.seed}."
        ),
        *([Text(wording.CAVEAT, "dim")] if wording.errata(audit) else []),
    )


def claim_list(claims: Sequence[Claim]) -> Table:
    """The claims that can be audited."""
    table = _table("Claim", "Subject")
    for claim in claims:
        table.add_row(claim.id, _subject(claim))
    return table


def _table(first: str, second: str) -> Table:
    table = Table(box=box.HORIZONTALS, show_edge=False, pad_edge=False)
    table.add_column(first, no_wrap=True)
    table.add_column(second, overflow="fold")
    return table


def _groups(audit: Audit) -> Iterator[tuple[str, list[Judgement]]]:
    troubled = wording.troubled(audit)
    if troubled:
        yield "Did not end as expected", troubled
    for grade, judgements in wording.errata(audit).items():
        yield f"False as printed: {grade}", judgements
    for status in (*reversed(HOLDING), Status.CITED):
        if ended := [each for each in audit.judgements if each.status is status and each not in troubled]:
            yield wording.MEANINGS[status].capitalize(), ended


def _subject(claim: Claim) -> Text:
    return Text.assemble(claim.title, (f" ({claim.source})", "dim"))


def _finding(judgement: Judgement) -> Text:
    claim, refutation = judgement.claim, judgement.refutation
    lines = [_subject(claim), *(Text(why, "red") for why in (*judgement.failures, *judgement.doubts))]
    if refutation:
        witness = dumps(refutation.witness).replace('"format": 1, ', "").replace('"', "")[1:-1]
        if 0 < len(witness) <= _LONGEST_WITNESS:
            lines.append(Text(f"Witness: {witness}", "dim"))
        if claim.erratum:
            lines += [Text(f"Found: {refutation.problems[0]}."), Text(f"Repair: {claim.erratum.repair}")]
    elif len(lines) == 1:
        lines.append(Text(wording.grounds(judgement), "dim"))
    return Text("\n").join(lines)
