"""Tables in Markdown and LaTeX, with each cell as the text that a reader of the page would see."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING

from verified import limits
from verified.formats.cells.sheet import Sheet, rows_of
from verified.formats.text import numbered_lines

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_MARKDOWN_RULE = re.compile(r"^(?=.*\|)[ \t|:]*+-[- \t|:]*+$", re.MULTILINE)
_MARKDOWN_BAR = re.compile(r"(?<!\\)\|")
_HAS_MARKUP = re.compile(r"[*`\[<\\&]|\b_")
_FOOTNOTE = re.compile(r"<sup>[^<]*+</sup>|\[\^[^\]]*+\]")
_FORMULA = re.compile(r"\$([^$]++)\$")
# Parsing takes more than linear time on some texts, and no cell with markup is this long.
_LONGEST_MARKED_UP = 2000

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_OPTIONAL = r"(?:\[[^\]]*+\]|\([lr]*+\))*+"
_COMMENT = re.compile(r"(?<!\\)%.*+")
_TABULAR_START = re.compile(r"\\begin\{(?:tabular[*xy]?|longtable|tblr)\}" + rf"(?:\s*+{_OPTIONAL}{_GROUP})?")
_TABULAR_END = re.compile(r"\\end\{(?:tabular[*xy]?|longtable|tblr)\}")
# These environments take a width before the columns' alignment.
_TAKES_A_WIDTH = re.compile(r"\\begin\{tabular[*xy]\}")
_ALIGNMENT = re.compile(rf"\s*+{_OPTIONAL}{_GROUP}")
_ROW_END = re.compile(r"\\\\(?:\[[-\d.]++\w*+\])?|\\tabularnewline")
_AMPERSAND = re.compile(r"(?<!\\)&")
_MULTICOLUMN = re.compile(rf"\\multicolumn\s*+\{{\s*+(\d{{1,3}})\s*+\}}\s*+{_GROUP}")
_ACCENT = re.compile(
    r"\\(?:wide)?(hat|bar|tilde|overline|underline)\s*+\{?([pw])\}?(?![a-z])(?:_\{?[ij]\}?)?"
)
# Commands that show nothing of their first argument, and superscripts on numbers, which are footnotes.
_UNSEEN = re.compile(
    rf"\\multirow{_OPTIONAL}{_GROUP}(?:\*|{_GROUP})|(?<=[\d}}])\$?\^(?:{_GROUP}|\\[a-z]++|.)"
    r"|\\(?:(?:text|cell|row)?color|[hv]?phantom|[hv]space\*?|c(?:line|midrule)|cite\w*+|label|caption|href"
    rf"|footnote|tnote|textsuperscript){_OPTIONAL}{_GROUP}"
)
_COMMAND = re.compile(rf"\\(?:([A-Za-z]++){_OPTIONAL}|(.))|[{{}}$]", re.DOTALL)
_SYMBOLS = {"infty": "∞", "pm": "±", "times": "×", "dagger": "†", "ast": "*", "checkmark": "✓", "sum": "Σ"}
_SYMBOLS |= {
    "Gamma": "Γ",
    "Delta": "Δ",
    "Sigma": "Σ",
    ",": " ",
    ";": " ",
    " ": " ",
    "!": "",
    "(": "",
    ")": "",
}
_SPELT_OUT = frozenset(["alpha", "beta", "gamma", "delta", "sigma", "mu", "tau", "rho", "min", "max"])


def markdown_sheets(text: str) -> list[Sheet]:
    """A sheet for each table, with the prose around it as rows of one cell. Rows are the file's lines."""
    if not _MARKDOWN_RULE.search(text):
        return []
    lines = dict(numbered_lines(text))
    rules = {number for number, line in lines.items() if _MARKDOWN_RULE.fullmatch(line)}
    # A rule stands under each header. Tables that are drawn in text also have them between their rows.
    starts = [
        number - 1
        for number in sorted(rules)
        if "|" in lines.get(number - 1, "") and "|" not in lines.get(number - 2, "")
    ]
    return [
        Sheet(
            rows_of(
                (number, list(map(_without_markdown, _MARKDOWN_BAR.split(lines[number]))))
                for number in range(first, end)
                if number in lines and number not in rules
            ),
            separator="|",
        )
        for first, end in pairwise([1, *starts[1:], max(lines) + 1])
    ]


def _without_markdown(cell: str) -> str:
    if len(cell) > _LONGEST_MARKED_UP:
        return cell
    cell = _FORMULA.sub(lambda formula: without_latex(formula[1]), _FOOTNOTE.sub("", cell))
    if not _HAS_MARKUP.search(cell):
        return cell
    [line] = _markdown().parseInline(cell.strip())
    return "".join(
        " " * token.content.startswith("<br") if token.type == "html_inline" else token.content
        for token in line.children or ()
    )


@cache
def _markdown() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark")


def latex_sheets(text: str) -> list[Sheet]:
    """A sheet for each `tabular` or the like. A row's number is that of the line on which it ends."""
    if "\\begin{" not in text:
        return []
    text = _COMMENT.sub("", text)
    sheets = []
    position, line = 0, 1
    while start := _TABULAR_START.search(text, position):
        alignment = _TAKES_A_WIDTH.match(start[0]) and _ALIGNMENT.match(text, start.end())
        first = (alignment or start).end()
        end = _TABULAR_END.search(text, first)
        last = end.start() if end else len(text)
        line += text.count("\n", position, first)
        sheets.append(Sheet(rows_of(_latex_rows(text[first:last], line)), separator="&"))
        line += text.count("\n", first, last)
        position = last
    return sheets


def _latex_rows(body: str, line: int) -> Iterator[tuple[int, list[str]]]:
    number = 0
    for row in _ROW_END.split(body):
        line += row.count("\n")
        number = max(line, number + 1)
        cells: list[str] = []
        for cell in _AMPERSAND.split(row):
            span = _MULTICOLUMN.search(cell)
            text = without_latex(_MULTICOLUMN.sub("", cell))
            # A heading reaches over the empty cells to its right anyway, and a number must not count twice.
            cells += [text] + [""] * (int(span[1]) - 1 if span else 0)
            limits.require_at_most(len(cells), limits.TABLE_CELLS, "cells")
        yield number, cells


def without_latex(text: str) -> str:
    """`\\textbf{1\\,311}` is `1 311`, and `$\\hat{p}_j$` is `p_hat`."""
    if len(text) > _LONGEST_MARKED_UP:
        return text
    text = _COMMAND.sub(_shown, _UNSEEN.sub("", _ACCENT.sub(r"\2_\1", text)))
    return " ".join(text.replace("~", " ").replace("^", "_").split())


def _shown(command: re.Match[str]) -> str:
    word, character = command.groups("")
    return _SYMBOLS.get(word or character, word if word in _SPELT_OUT else character)
