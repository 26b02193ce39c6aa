"""Lines of whole numbers, of which the field's benchmark formats are made."""

import re

from verified import limits
from verified.errors import InputError
from verified.model.numerals import quoted

# Counts, indices and benchmark data are short; a longer word is damage, and must not cost time.
_LONGEST_WORD = 18
_WORDS = re.compile(rf"(?:\s*+[0-9]{{1,{_LONGEST_WORD}}}+(?!\S))*+\s*+")


def whole_numbers(line: str, number: int) -> list[int]:
    """The non-negative integers on line `number`, which must hold nothing else."""
    if len(line) > limits.LINE_CHARACTERS:
        raise limits.exceeded(limits.LINE_CHARACTERS, "characters in a line", f"line {number}")
    good = _WORDS.match(line)
    if good and good.end() < len(line):
        word = line[good.end() :].split(maxsplit=1)[0]
        kind = f"of at most {_LONGEST_WORD} digits" if word.isdigit() else "that is not negative"
        raise InputError(f"expected a whole number {kind}, got {quoted(word)}", f"line {number}")
    return list(map(int, line.split()))


def fixed_numbers(line: str, number: int, shape: str) -> list[int]:
    """The integers on a line that has one for each word of `shape`, such as "before after"."""
    values = whole_numbers(line, number)
    if len(values) != len(shape.split()):
        raise InputError(f"expected `{shape}`, got {quoted(line)}", f"line {number}")
    return values
