"""The report: one HTML page with no script, and nothing fetched from elsewhere."""

import re

from markupsafe import Markup, escape

from proofs_checks.audit.claim import Grade
from proofs_checks.audit.document import versions
from proofs_checks.audit.folder import obligation_path, witness_files
from proofs_checks.audit.runner import Audit
from proofs_checks.proofs.printing.theorems import LEGEND, Equation
from proofs_checks.report import graph, wording
from proofs_checks.report.figures import figures
from proofs_checks.report.mathml import Definitions, mathml
from proofs_checks.report.results import main_results
from proofs_checks.runs.page import render_page

_NOTATION = (
    (r"`([^`]+)`", r"<code>\1</code>"),
    (r"\^\(([^()]*)\)|\^(\w+)", r"<sup>\1\2</sup>"),
    (r"(?<=\b[^\W\d_])_([a-z0-9]{1,2}\b′?)", r"<sub>\1</sub>"),
    (r"\((?:[\d/]+, ){1,5}[\d/]+\)", r'<span class="whole">\g<0></span>'),
)


def typeset(text: str) -> Markup:
    """Prose as HTML, with x^y raised, x_y lowered and short vectors kept on one line."""
    html = str(escape(text))
    for pattern, replacement in _NOTATION:
        html = re.sub(pattern, replacement, html)
    return Markup(html)


def report_page(audit: Audit) -> str:
    """The text of ``index.html``."""
    sections = {
        section: [each for each in audit.judgements if each.claim.section == section]
        for section in audit.paper.sections
    }
    return render_page(
        "report.html",
        ["proofs_checks.report"],
        filters={"sentence": wording.sentence, "typeset": typeset, "compact": wording.compact},
        audit=audit,
        wording=wording,
        mathml=mathml,
        obligation_path=obligation_path,
        witness_files=witness_files,
        paper=audit.paper,
        results=main_results(audit),
        definitions=_definitions(audit),
        legend=LEGEND,
        errata=wording.errata(audit),
        gravest=Grade.OUTPUT,
        sections={section: judgements for section, judgements in sections.items() if judgements},
        diagrams=graph.diagrams(audit),
        box_height=graph.BOX_HEIGHT,
        plots=figures(audit),
        versions=versions(),
    )


def _definitions(audit: Audit) -> list[tuple[Equation, Definitions]]:
    """Each definition of any theorem once, with those that its own names link to."""
    displays = (seen.display for each in audit.judgements for seen in each.observations if seen.display)
    found = {
        equation.anchor: (equation, display.definitions_by_name)
        for display in displays
        for equation in display.definitions
    }
    return [found[anchor] for anchor in sorted(found, key=str.lower)]
