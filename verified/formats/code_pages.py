"""Text that is not Unicode. A code page can only be guessed, so the guess is always shown."""

import re

from verified.errors import InputError
from verified.formats.source import notify
from verified.model.numerals import quoted

# Commonest first: among equally plausible readings the earliest wins.
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "gb18030", "cp932", "cp949", "cp950", "cp1254"),
    *("cp1253", "cp1257", "cp1255", "cp1256", "cp874", "mac_roman", "cp850"),
)
_SAMPLE_BYTES = 2**16
_FOREIGN_WORD = re.compile(rb"[@-\x7f]{0,40}+[\x80-\xff][@-\xff]*+")
# Below this many bytes of words, letter frequencies favour a rare code page more often than the right one.
_ENOUGH_FOR_FREQUENCIES = 200
_SIGNS = "‚ƒ†‡ˆ‰˜¢-©¬¯±¶¸¹¼-¾×÷"
_GARBLED = re.compile(
    rf"[\ufffd\ue000-\uf8ff\uff61-\uff9f]|[^\W\d][{_SIGNS}¡¿]|[{_SIGNS}³][^\W\d³]|[À-ſ]{{4}}"
    r"|[a-zß-ÿа-џά-ώ][ŠŒŽŸÀ-ÞЀ-ЯΆ-Ϋ]|[A-Za-z][Ѐ-џ]|[Ѐ-џ][A-Za-z]|[a-z][一-鿿][a-z]"
)


def decode_code_page(data: bytes, first_foreign: int) -> str:
    """Decode `data`, which stops being UTF-8 at byte `first_foreign`, and say how."""
    line = data.count(b"\n", 0, first_foreign) + 1
    if _is_damaged_utf8(data[max(0, first_foreign - _SAMPLE_BYTES) : first_foreign + _SAMPLE_BYTES]):
        raise InputError(
            f"the text is UTF-8 but for the byte 0x{data[first_foreign]:02X}; retype it, or give --encoding",
            f"line {line}",
        )
    start = max(0, first_foreign - 40)
    words = list(dict.fromkeys(_FOREIGN_WORD.findall(data, start, start + _SAMPLE_BYTES)))
    for code_page in _by_plausibility(b" ".join(words)):
        try:
            text = data.decode(code_page)
        except UnicodeDecodeError:
            continue
        word = words[0].decode(code_page, "replace")
        notify(
            f"not UTF-8, so read as {code_page}, in which line {line} has {quoted(word)}; "
            "if that is wrong, give --encoding"
        )
        return text
    raise InputError("the encoding is not recognised; give --encoding", f"line {line}")


def _is_damaged_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - invalid >= 3 * invalid


def _by_plausibility(words: bytes) -> list[str]:
    """The code pages, likeliest first. Only words with foreign bytes are judged: digits would drown them."""
    garbled = {page: len(_GARBLED.findall(words.decode(page, "replace"))) for page in _CODE_PAGES}
    ranked = sorted(_CODE_PAGES, key=garbled.__getitem__)
    few = len(words) < _ENOUGH_FOR_FREQUENCIES
    if not garbled["cp1252"] or (few and ranked[0] in _CODE_PAGES[:3]):
        return ranked
    from charset_normalizer import from_bytes

    candidates = [page for page in ranked if garbled[page] == garbled[ranked[0]]]
    sample = b" ".join([words] * (1 + _ENOUGH_FOR_FREQUENCIES // len(words)))
    chaos = {
        page: match.chaos - (0 if few else match.coherence)
        for match in from_bytes(sample, cp_isolation=candidates)
        for page in match.could_be_from_charset
    }
    return sorted(ranked, key=lambda page: chaos.get(page, 1.0))
