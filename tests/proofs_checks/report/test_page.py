import pytest

from proofs_checks.report.page import typeset
from proofs_checks.report.wording import sentence


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("(n²PW)^(2m) and n^k.", "(n²PW)<sup>2m</sup> and n<sup>k</sup>."),
        ("T_c and M_c′, not is_schedule", "T<sub>c</sub> and M<sub>c′</sub>, not is_schedule"),
        ("i < j & `<b>`", "i &lt; j &amp; <code>&lt;b&gt;</code>"),
    ],
)
def test_notation_is_typeset_and_markup_is_escaped(text, html):
    assert typeset(text) == html


def test_a_formula_keeps_its_case():
    texts = ["a vertex", "no order", "g labels", "val = 2", "δ has a cycle", ""]
    assert list(map(sentence, texts)) == ["A vertex", "No order", *texts[2:]]
