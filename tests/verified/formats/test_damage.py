"""Every reader, fed our samples after seeded damage, gives a result or an InputError that names the file."""

import io
import random
import zipfile

import pytest

from reductions.readers import read_hypergraph
from verified import InputError, Instance, load
from verified.formats import load_result

pytestmark = pytest.mark.filterwarnings("ignore::verified.formats.InputNotice")

PIECES = [
    *(bytes([byte]) for byte in b"\0\n\r\t \"'\\,;.-/:#%[]{}<>09ep\xff\xe4\x81"),
    *(b"null", b"true", b"NaN", b"[]", b"{}", b'""', b"1e999999999", b"9" * 5000, b"1000000000", b"\\ud800"),
    *("²".encode(), "٣".encode(), b"\xef\xbb\xbf", b"1/0", b"p", b"w_2", b"scenario", b"total"),
]
INSTANCES = {
    **{f"workshop{ending}": {} for ending in (".json", "-wide.csv", "-long.csv", "-european.csv", ".xlsx")},
    "wt4.txt": {"jobs": 4},
    "project.sm": {},
    "chains.txt": {},
    "delays.txt": {"instances": "1", "gamma": 2},
}
OTHERS = [
    (read_hypergraph, b"c x\np hs 4 2\n1 2 3\n2 4\n"),
    (read_hypergraph, b"p edge 3 2\nn 1 5\ne 1 2\ne 2 3\n"),
    (read_hypergraph, b"% x\n2 3 11\n7 1 2\n8 2 3\n1\n1\n1\n"),
    (read_hypergraph, b"4 2\n1 2 3\n2 3 4\n"),
    (read_hypergraph, b'{"nodes": [{"node": 1}], "edges": [], "incidences": [{"edge": "e", "node": "n"}]}'),
    (load_result, b'{"order": [0, 1], "value": "7/2", "seconds": 0.5, "certificate": {"tree": [[1], []]}}'),
]
CASES = 150


def damaged(data, draw):
    for _ in range(draw.randint(1, 3)):
        start = draw.randrange(len(data) + 1)
        stop = start + draw.choice([0, 1, 1, 2, 3, 10, len(data)])
        data = data[:start] + draw.choice([b"", data[start:stop] * 2, *draw.sample(PIECES, 4)]) + data[stop:]
    return data


def damaged_inside(data, draw):
    """Damage that the archive's checksums do not catch, so that it reaches the XML parser."""
    target = draw.choice(["xl/worksheets/sheet1.xml"] * 3 + ["xl/sharedStrings.xml", "xl/workbook.xml"])
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name), draw) if name == target else old.read(name))
    return content.getvalue()


def survivors(reader, data, path, damage=damaged):
    """What `reader` made of the damaged copies that it accepted."""
    results, messages = [], []
    for seed in range(CASES):
        path.write_bytes(damage(data, random.Random(seed)))
        try:
            results.append(reader(path))
        except InputError as error:
            messages.append(str(error))
    assert messages
    assert [text for text in messages if not text.startswith(str(path)) or len(text) > 500] == []
    return results


@pytest.mark.parametrize("name", INSTANCES)
def test_damaged_instances(examples, tmp_path, name):
    data = (examples / name).read_bytes()
    for instance in survivors(lambda path: load(path, **INSTANCES[name]), data, tmp_path / name):
        assert Instance.from_dict(instance.to_dict()) == instance


def test_a_workbook_damaged_inside(examples, tmp_path):
    assert survivors(load, (examples / "workshop.xlsx").read_bytes(), tmp_path / "jobs.xlsx", damaged_inside)


@pytest.mark.parametrize(("reader", "data"), OTHERS)
def test_damaged_hypergraphs_and_results(tmp_path, reader, data):
    assert survivors(reader, data, tmp_path / "file")
