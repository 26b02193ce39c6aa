"""The tree checker refuses what `schedproof check` refuses, instead of misreading it or hanging."""

import pytest

from verified import Instance, check
from verified.checkers.certificate import main

INSTANCE = '{"scenarios": [{"p": [1], "w": [1]}]}'
RESULT = (
    '{"order": [0], "certificate": {"format": 1, "kind": "tree", "bound": 1, "steps": [["smith", [0, 1]]]}}'
)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('{"scenarios"', '{"precedence": [], "scenarios"', "unknown keys ['precedence']"),
        ('"w": [1]', '"w": [1], "weights": [2]', "unknown keys ['weights']"),
        ('"w": [1]', '"w": [2], "w": [1]', "a key is repeated"),
        ('"p": [1]', '"p": [1e999999999]', "an exponent is too large"),
        ('"bound": 1', '"bound": "1e-0999999999"', "is not a number"),
    ],
)
def test_alone(tmp_path, capsys, old, new, cause):
    def run(*texts):
        files = [tmp_path / "instance.json", tmp_path / "result.json"]
        for file, text in zip(files, texts, strict=True):
            file.write_text(text)
        return main(list(map(str, files)))

    assert run(INSTANCE, RESULT) == 0
    assert run(INSTANCE.replace(old, new), RESULT.replace(old, new)) == 2
    assert cause in capsys.readouterr().err


def test_a_vast_bound_is_rejected_through_check():
    certificate = {"format": 1, "kind": "tree", "bound": "1e999999999", "steps": []}
    assert not check(Instance.of([1], [1]), {"order": [0], "certificate": certificate}).valid
