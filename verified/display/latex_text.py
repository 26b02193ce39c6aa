"""Any text as ASCII that pdfLaTeX sets with no package, and a bound on how wide it comes out."""

import re
import unicodedata
from functools import cache

_MATHEMATICS = {
    "$": r"\$", "<": "<", ">": ">", "|": "|", "\\": r"\backslash", "{": r"\{", "}": r"\}", "−": "-",
    "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "±": r"\pm", "×": r"\times", "·": r"\cdot",
    "∞": r"\infty", "∑": r"\Sigma", "∆": r"\Delta", "→": r"\to", "∈": r"\in", "≺": r"\prec", "′": "'",
    "°": r"^\circ", "†": r"\dagger", "‡": r"\ddagger", "∗": "*", "ℓ": r"\ell", "√": r"\surd", "⁄": "/",
    "ε": r"\varepsilon", "ς": r"\varsigma", "φ": r"\varphi", "λ": r"\lambda", "Λ": r"\Lambda",
}  # fmt: skip
_SIGNS = (
    # The braces keep a mathematical sign from adding space, and `[` or `*` from joining the `\\` before it.
    {sign: f"${{{name}}}$" for sign, name in _MATHEMATICS.items()}
    | {sign: f"{{{sign}}}" for sign in "[*"}
    | {sign: rf"\{sign}" for sign in "&%#_"}
    | {sign: rf"\{sign}{{}}" for sign in "~^`"}
    | {"–": "{--}", "—": "{---}", "…": r"\dots{}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}"}
    | {letter: rf"{{\{name}}}" for letter, name in zip("øØłŁı", "oOlLi", strict=True)}
    | {"ß": r"{\ss}", "æ": r"{\ae}", "Æ": r"{\AE}", "œ": r"{\oe}", "Œ": r"{\OE}"}
    # TeX has no name for a Greek letter that looks like a Latin one.
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
)
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0327": "c",
}  # fmt: skip
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")
_CODE = "[U+"
_SCRIPTS = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript"}

# The most that Computer Modern takes for each of these characters, in ems.
_WIDTHS = (
    (0.28, ".,:;!'[]il"),
    (0.34, " jf-"),
    (0.40, "()rstI"),
    (0.45, "cez"),
    (0.50, "0123456789ago/*"),
    (0.56, "bdhknpquvxyJS"),
    (0.73, "BCEFLPTZw"),
    (0.79, "ADGHKNOQRUVXY≤≈"),
    (0.84, "m%"),
)
_WIDEST = 1.03


def escaped(text: str) -> str:
    written = "".join(map(_written, unicodedata.normalize("NFC", text)))
    # Two hyphens would become a dash. Those that stand for one are in braces.
    return re.sub(r"(?<![{-])-{2,}", lambda run: "{}".join(run[0]), written)


def width(text: str) -> float:
    """At least the width of `escaped(text)`, in ems."""
    return sum(map(_width, text))


@cache
def _written(character: str) -> str:
    """A letter loses any accent that TeX cannot place. What the fonts lack is written as its code."""
    if character in _SIGNS or character.isascii():
        return _SIGNS.get(character, character)
    if "Α" <= character <= "ω" and (greek := _GREEK.fullmatch(unicodedata.name(character, ""))):
        return rf"$\{greek[2].lower() if greek[1] == 'SMALL' else greek[2].capitalize()}$"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if marks and base.isalpha() and _CODE not in _written(base):
        accent = _ACCENTS.get(marks[0]) if base.isascii() else None
        return rf"\{accent}{{{base}}}" if accent else _written(base)
    if (plain := unicodedata.normalize("NFKC", character)) != character:
        script = _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0], "")
        return f"{script}{{{escaped(plain)}}}"
    return f"{{{_CODE}{ord(character):04X}]}}"


@cache
def _width(character: str) -> float:
    written = _written(character)
    plain = unicodedata.normalize("NFKC", character)
    if plain != character:
        return _WIDEST * len(plain) if _CODE not in written else width(plain)
    if _CODE in written:
        return width(written[1:-1])
    return next((most for most, characters in _WIDTHS if character in characters), _WIDEST)
