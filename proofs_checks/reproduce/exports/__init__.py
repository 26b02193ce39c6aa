"""The files that show a reproduction to people and to other programs."""

from pathlib import PurePath

from proofs_checks.reproduce import folder, wording
from proofs_checks.reproduce.exports.figures import plots
from proofs_checks.reproduce.exports.tables import reproduction_tables
from proofs_checks.reproduce.exports.text_tables import groups_to_csv, to_csv, to_solu
from proofs_checks.reproduce.reproduction import Reproduction
from proofs_checks.runs.folder import PAGE
from proofs_checks.runs.page import render_page
from verified.version import VERSION


def exports(reproduction: Reproduction) -> dict[str, str]:
    """The text of each file, by its name in the folder."""
    return {
        folder.CSV: to_csv(reproduction),
        folder.GROUPS_CSV: groups_to_csv(reproduction),
        folder.LATEX: reproduction.to_latex(),
        folder.SOLU: to_solu(reproduction),
        PAGE: _page(reproduction),
    }


def _page(reproduction: Reproduction) -> str:
    """It takes its style from the audit's report."""
    return render_page(
        "reproduction.html",
        [__name__, "proofs_checks.report"],
        reproduction=reproduction,
        name=PurePath(reproduction.table).name,
        false_rows=[row for row in reproduction.rows if row.is_false],
        has_methods=any(row.method for row in reproduction.rows),
        plots=plots(reproduction),
        tables=reproduction_tables(reproduction),
        wording=wording,
        folder=folder,
        version=VERSION,
    )
