import re
import string
from fractions import Fraction

import pytest
from display_tools import compiled, faults

import schedproof as sp
from verified.display.latex import to_latex
from verified.display.latex_text import escaped, width
from verified.display.table import Column, Table

# ASCII, accented Latin, Greek, Cyrillic, punctuation, mathematics, ligatures, and some of the rest.
BLOCKS = [
    (0x21, 0x500),
    (0x1E00, 0x2300),
    (0x3300, 0x3310),
    (0x4E00, 0x4E04),
    (0xFB00, 0xFB07),
    (0x1F600, 0x1F602),
]
CHARACTERS = [chr(code) for block in BLOCKS for code in range(*block) if chr(code).isprintable()]
NAMES = [
    "Γ-robust",
    "Müller & Søn",
    "[a]",
    "*b",
    "$x_1^2$ 50% #1 {\\}~",
    "a--b",
    "x₁ ≤ λ²",
    "工作",
    "two\nlines",
]


@pytest.fixture(scope="module")
def awkward_tables():
    named = sp.Instance.of(range(1, 10), [[2] * 9, range(9)], [(0, 1)], NAMES)
    wide = sp.generate("weights", jobs=4, scenarios=30, seed=1)
    tall = sp.Instance.of([1] * 120, [range(120), [Fraction(1, 3)] * 120])
    huge = sp.Instance.of([10**400, 10**25], [1, Fraction(1, 10**9 + 7)], jobs=["W" * 3000, "long_name_" * 9])
    shown = [
        named,
        wide,
        tall,
        huge,
        sp.Instance.of([], []),
        sp.solve(named, criterion="regret"),
        sp.solve(wide),
    ]
    shown.append(sp.check(named, {"order": list(range(9)), "value": 1, "costs": [1, 2], "Γ" * 90: 0}))
    many_keys = Table([Column(f"parameter_{key}", ["a long setting"] * 3) for key in range(12)], keys=11)
    # Widths on either side of each page's, in a pair of letters that TeX sets apart.
    filling = [Table([Column("a", ["bo" * 4])] * 6 + [Column("", [10**k])]) for k in range(7, 22)]
    return "".join(each.to_latex() for each in shown) + to_latex([many_keys, *filling])


@pytest.mark.slow
@pytest.mark.parametrize("size", ["10pt", "11pt", "12pt"])
def test_awkward_tables_stay_on_the_page(tmp_path, awkward_tables, size):
    assert faults(compiled(tmp_path, awkward_tables, size)) == []


@pytest.mark.slow
def test_a_table_that_runs_off_the_page_would_be_seen(tmp_path, monkeypatch):
    monkeypatch.setattr("verified.display.latex._PAGES", {"footnotesize": 60})
    assert faults(compiled(tmp_path, sp.generate("weights", jobs=4, scenarios=30, seed=1).to_latex()))


@pytest.mark.slow
def test_every_character_compiles_and_is_no_wider_than_we_say(tmp_path):
    measure = r"\setbox0\hbox{%s}\typeout{width \the\wd0}" + "\n"
    body = "".join(measure % text for text in [r"\quad", *map(escaped, CHARACTERS)])
    log = compiled(tmp_path, rf"\footnotesize {body} page")
    em, *points = map(float, re.findall(r"^width ([\d.]+)pt", log, re.M))
    wider = {c: size / em for c, size in zip(CHARACTERS, points, strict=True) if size / em > width(c) + 0.001}
    assert (faults(log), wider) == ([], {})


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("Γ=3, λ", r"$\Gamma$=3, ${\lambda}$"),
        ("Erdős", r"Erd\H{o}s"),
        ("x₁", r"x\textsubscript{1}"),
        ("a--b_c", r"a-{}-b\_c"),
        ("工", "{[U+5DE5]}"),
        (string.ascii_letters, string.ascii_letters),
    ],
)
def test_text_keeps_its_meaning(text, latex):
    assert escaped(text) == latex


def test_a_wide_table_is_split_with_its_keys_repeated_and_no_cell_lost():
    weights = [[10**6 + 2 * scenario, 10**6 + 2 * scenario + 1] for scenario in range(20)]
    latex = sp.Instance.of([1, 1], weights, jobs=["first", "second"]).to_latex()
    assert latex.count("first &") == latex.count(r"\toprule") > 1
    assert sorted(map(int, re.findall(r"\d{7}", latex))) == list(range(10**6, 10**6 + 40))
