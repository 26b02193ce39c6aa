"""The report: one HTML page with no script, and nothing fetched from elsewhere."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from proofs_checks.audit.claim import Grade, Section
from proofs_checks.audit.document import PAPER, versions
from proofs_checks.audit.folder import obligation_path, witness_files
from proofs_checks.audit.runner import Audit
from proofs_checks.report import graph, wording
from proofs_checks.report.figures import plots
from verified.formats.json_text import dumps


def report_page(audit: Audit) -> str:
    """The text of ``index.html``."""
    environment = Environment(
        loader=PackageLoader("proofs_checks.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["sentence"] = wording.sentence
    environment.filters["compact"] = lambda value: dumps(value).replace('"', "")
    environment.globals |= {
        "audit": audit,
        "wording": wording,
        "obligation_path": obligation_path,
        "witness_files": witness_files,
    }
    sections = {
        section: [each for each in audit.judgements if each.claim.section is section] for section in Section
    }
    return environment.get_template("report.html").render(
        paper=PAPER,
        errata=wording.errata(audit),
        gravest=Grade.OUTPUT,
        sections={section: judgements for section, judgements in sections.items() if judgements},
        diagrams=graph.diagrams(audit),
        box_height=graph.BOX_HEIGHT,
        plots=plots(audit),
        versions=versions(),
    )
