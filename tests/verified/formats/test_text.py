import codecs
import io
import os

import pytest

from verified import InputError, Instance, limits, load
from verified.formats import atomic
from verified.formats.text import decode, numbered_lines

TABLE = "job,p,w\nFräsen,3,1\nLöten,1,5\n"
DOCUMENT = '{"jobs": ["Fräsen", "Löten"],\n"scenarios": [{"p": [3, 1], "w": [1, 5]}]}\n'
EXPECTED = Instance.of([3, 1], [1, 5], jobs=["Fräsen", "Löten"])
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("text", [TABLE, DOCUMENT])
@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_every_encoding_and_line_end_gives_the_same_instance(read, text, encoding):
    for line_end in ("\n", "\r\n", "\r", "\r\r\n"):
        assert read(text.replace("\n", line_end).encode(encoding)) == EXPECTED
        assert bool(read.notices) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "découpe perçage Müller’s €5"),
        ("cp1250", "cięcie łączenie żłobienie"),
        ("cp1251", "резка сверление покраска"),
        ("gb18030", "切割 钻孔 喷漆 包装"),
        ("cp932", "切断 穴あけ 塗装 パッケージ"),
        ("cp949", "절단 드릴링 도장 포장"),
    ],
)
def test_a_code_page_is_guessed_aloud(read, encoding, names):
    table = "job;p\n" + "".join(f"{name};1\n" for name in names.split())
    assert read(table.encode(encoding)).jobs == tuple(names.split())
    assert f"read as {encoding}, in which line 2 has {names.split()[0]!r}" in read.notices


def test_a_given_encoding_replaces_the_guess(read):
    assert read("job,p\nřezání,1\n".encode("cp1250"), encoding="cp1250").jobs == ("řezání",)
    assert not read.notices


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("äöü é\n".encode() + b"\xff", None, "line 2: the text is UTF-8 but for the byte 0xFF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", None, "not a text file"),
        (codecs.BOM_UTF16_LE + b"a", None, "byte 3: not valid utf-16-le"),
        (b"a", "klingon", "unknown encoding 'klingon'"),
        (b"a", "zip", "unknown encoding 'zip'"),
    ],
)
def test_undecodable_bytes(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(data, encoding=encoding)


def test_blank_lines_keep_their_numbers():
    assert list(numbered_lines("\n a \n\n \nb")) == [(2, "a"), (5, "b")]


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TABLE.encode("utf-16"))))
    assert load("-") == EXPECTED
    with pytest.raises(InputError, match=r"^standard input: the file is empty$"):
        load("-")


def test_an_unreadable_path_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.csv: cannot be read: no such file"):
        load(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="cannot be read"):
        load(tmp_path)


def test_the_size_limit_holds_for_files_and_pipes(read, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TABLE.encode())))
    for attempt in (lambda: read(TABLE), lambda: load("-")):
        with pytest.raises(InputError, match="the file is too large"):
            attempt()


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    target = tmp_path / "result.json"
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match=r"result\.json: cannot be written: no space"):
        atomic.write_text(target, "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("result.json", "old")]


def test_a_write_keeps_permissions_and_links(tmp_path):
    target, link = tmp_path / "private", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    atomic.write_text(link, "né")
    assert (link.is_symlink(), target.read_bytes(), target.stat().st_mode & 0o777) == (
        True,
        "né".encode(),
        0o600,
    )
