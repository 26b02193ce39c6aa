"""The table that ends an audit: what went wrong, then what to do differently, then what holds."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from proofs_checks.audit.claim import Claim, Status
from proofs_checks.audit.judgement import HOLDING, Judgement
from proofs_checks.audit.runner import Audit
from proofs_checks.report import wording
from proofs_checks.report.results import main_results
from proofs_checks.runs.wording import counted

_COLOURS = {
    Status.PROVED: "green",
    Status.BOUNDED: "cyan",
    Status.TESTED: "blue",
    Status.REFUTED: "yellow",
    Status.CITED: "dim",
    Status.UNDECIDED: "red",
}
_LONGEST_WITNESS = 160


def closing_table(audit: Audit) -> Group:
    """Every claim of the audit, the findings that matter most first, and then the verdict.

    Claims that were asked for by name also get their statement and evidence.
    """
    widths = [max(len(text(each)) for each in audit.judgements) for text in (_id, _status)]
    parts: list[RenderableType] = []
    for heading, judgements in _groups(audit):
        parts.append(Rule(Text(heading, "bold"), align="left", style="dim"))
        for each in judgements:
            row = _grid(*widths)
            row.add_row(_id(each), Text(_status(each), _COLOURS[each.status]), _subject(each))
            details = _details(each, in_full=not audit.whole_paper and each not in audit.supporting)
            parts += [row, *(Padding(line, (0, 0, 0, 4), expand=False) for line in details)]
        parts.append(Text())
    return Group(*parts, *_formalisations(audit), *_results_apart(audit), *_verdict(audit))


def claim_list(claims: Sequence[Claim]) -> Table:
    """The claims that can be audited."""
    table = _grid(max(len(claim.id) for claim in claims))
    for claim in claims:
        table.add_row(claim.id, Text.assemble(claim.title, (f" ({claim.source})", "dim")))
    return table


def _id(judgement: Judgement) -> str:
    return judgement.claim.id


def _status(judgement: Judgement) -> str:
    return judgement.status.value


def _grid(*widths: int) -> Table:
    table = Table.grid(padding=(0, 2, 0, 0))
    for width in widths:
        table.add_column(width=width, no_wrap=True)
    table.add_column(overflow="fold")
    return table


def _groups(audit: Audit) -> Iterator[tuple[str, list[Judgement]]]:
    troubled = wording.troubled(audit)
    for heading, ours in ("Did not end as expected", False), ("A fault of ours, and not of the paper", True):
        if ended := [each for each in troubled if each.is_our_fault == ours]:
            yield "Refuted or undecided" if audit.paper.file else heading, ended
    for grade, judgements in wording.errata(audit).items():
        for kind, omitted in ("False as printed", False), ("Left open by the paper", True):
            ended = [each for each in judgements if wording.is_omission(each.claim) == omitted]
            if ended := [each for each in ended if each not in troubled]:
                yield f"{kind}: {grade}", ended
    for status in (*reversed(HOLDING), Status.CITED):
        ended = [each for each in audit.of_paper if each.status is status and each not in troubled]
        meaning = wording.MEANINGS[status]
        for heading, beyond in (wording.sentence(meaning), False), (f"Beyond the paper, and {status}", True):
            if part := [each for each in ended if each.claim.beyond_paper == beyond]:
                yield heading, part
    if ended := [each for each in audit.own_code if each not in troubled]:
        yield "Checks on our own code", ended


def _subject(judgement: Judgement) -> Text:
    section, _, place = judgement.claim.source.partition(", ")
    aside = place if place.startswith(("Theorem", "Lemma")) else section
    if judgement.claim.is_conjecture:
        return Text(judgement.claim.title)
    if judgement.claim.of_our_code:
        aside = counted(wording.case_count(judgement), "case")
    elif judgement.status in (Status.BOUNDED, Status.TESTED):
        aside += f"; {counted(wording.support(judgement)[0].cases, 'case')}"
    elif judgement.provers:
        aside += f"; {wording.provers(judgement)}"
    return Text.assemble(judgement.claim.title, (f" ({aside})", "dim"))


def _details(judgement: Judgement, *, in_full: bool) -> Iterator[Text]:
    claim, refutation = judgement.claim, judgement.refutation
    if in_full:
        yield Text(f"{wording.as_printed(claim)}: {claim.statement}" if claim.erratum else claim.statement)
        yield from (Text(f"Taken as given: {step}", "dim") for step in judgement.not_formal)
    for why in (*judgement.failures, *judgement.doubts):
        yield Text(f"{wording.sentence(why)}.", "red")
    if refutation:
        witness = wording.compact(refutation.witness)[1:-1]
        if claim.is_conjecture or 0 < len(witness) <= _LONGEST_WITNESS:
            yield Text(f"On {witness}", "dim")
        if claim.erratum:
            yield Text(f"{wording.sentence(refutation.problems[0])}.")
            yield Text(f"Repair: {claim.erratum.repair}")
        if claim.erratum and claim.erratum.follows_from:
            yield Text(f"It follows from the slip in {claim.erratum.follows_from}.", "dim")
    if in_full and claim.citation:
        yield Text(wording.grounds(judgement), "dim")
    for seen in wording.support(judgement):
        if in_full or seen.kind == "campaign" or (claim.is_conjecture and judgement.status in HOLDING):
            yield Text(f"{wording.label(claim, seen)}: {seen.range} ({wording.extent(seen)}).", "dim")
            yield from (Text(f"  {count:,}: {tag}", "dim") for tag, count in seen.counts.items())


def _formalisations(audit: Audit) -> Iterator[RenderableType]:
    for prover, checked in audit.formalisations.items():
        heading = f"Theorems checked in {wording.prover_name(prover)} {checked.version}, and what they assume"
        yield Rule(Text(heading, "bold"), align="left", style="dim")
        rows = _grid(max((len(each.name) for each in checked.theorems), default=0))
        for each in checked.theorems:
            rows.add_row(each.name, Text(each.assumptions, "green" if each.assumes_nothing else "red"))
        yield Padding(rows, (0, 0, 1, 0), expand=False)


def _results_apart(audit: Audit) -> Iterator[RenderableType]:
    results = main_results(audit)
    if results:
        yield Rule(Text("The paper's main results", "bold"), align="left", style="dim")
    for result in results:
        yield Text.assemble((f"{wording.sentence(result.headline.name)}. ", "bold"), result.headline.says)
        rows = _grid(len("not formal"))
        for each in (*result.checked, *result.cited):
            aside = "; ".join(filter(None, (each.claim.id, wording.provers(each))))
            title = Text.assemble(each.claim.title, (f" ({aside})", "dim"))
            rows.add_row(Text(_status(each), _COLOURS[each.status]), title)
        for step in result.not_formal:
            rows.add_row(Text("not formal", "dim"), Text(step))
        yield Padding(rows, (0, 0, 1, 4), expand=False)


def _verdict(audit: Audit) -> Iterator[Text]:
    yield Text(wording.headline(audit), "bold red" if audit.exit_code else "bold")
    counts = ", ".join(wording.counts(audit).values())
    rejected, ran = wording.twins(audit.judgements)
    twins = "" if audit.paper.file else f"; {rejected} of {ran} false twins rejected"
    yield Text(f"{counts}{twins}.".removeprefix("; "))
    if checked := wording.who_checked(audit):
        yield Text(checked)
    if audit.own_code:
        yield Text(wording.own_code_summary(audit))
    if wording.errata(audit) and audit.paper.caveat:
        yield Text(audit.paper.caveat, "dim")
    yield Text(
        f"Effort {audit.effort}, seed {audit.seed}. The report (--out DIR) gives every range and witness.",
        "dim",
    )
