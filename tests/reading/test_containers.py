import bz2
import gzip
import io
import lzma
import tarfile
import tracemalloc
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from functools import cache

import pytest

import netepi_core as ne
from tests.reading.files import as_set, contacts, edges, notes, read, weights, workbook, zipped

TEXT = "Zoë,Bo\nBo,Al\n"


def tarred():
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("out.network"))
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        zipped({"net/": "", "net/a.csv": TEXT, "__MACOSX/net/._a.csv": b"\0\5"}),
        zipped({"a.edges": TEXT, "readme.html": "<html>"}),
        lzma.compress(TEXT.encode()),
        b"".join(line.encode("utf-8-sig") for line in TEXT.splitlines(keepends=True)),
    ],
    ids=["macOS", "readme", "xz", "joined"],
)
def test_packaging_is_seen_through(content):
    assert edges(read(content)) == as_set([("Zoë", "Bo"), ("Bo", "Al")])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "save it as CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0\x81", "binary data"),
        (tarred(), "tar archive"),
        (TEXT.encode() + TEXT.encode("cp1252"), "encoding="),
        ('{"nodes": [1, 2],\n"links": [1, 2]}', "pandas.read_json"),
        ("graph G {\na -- b\n}", "DOT"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "LFS"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_other_kinds_of_file_are_named(content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_a_guessed_encoding_is_noted():
    content = "source,target\nЮля,Олег\n".encode("cp1251")
    assert "encoding was guessed" in notes(read(content))
    net = read(content, encoding="cp1251")
    assert (net.labels.tolist(), net.origin.notes) == (["Юля", "Олег"], ())


SHEET = [
    [],
    [None, "Visits in May"],
    [None, "when", "from", "to", "hours"],
    [None, datetime(1970, 1, 1, 1), 1, 2.0, 0.5],
    [],
    [None, datetime(1970, 1, 2), 2, "3", 2],
]


def test_a_sheet_is_read_as_a_text_table_is():
    content = workbook(visits=SHEET)
    assert weights(read(content, weight="hours")) == {"1-2": 0.5, "2-3": 2}
    assert contacts(content).times.tolist() == [3600, 86400]
    with pytest.raises(ValueError, match="line 7: a weight"):
        read(workbook(visits=[*SHEET, [None, 1, 3, 4, "many"]]), weight="hours")


def test_one_of_several_sheets_must_be_chosen():
    content = workbook(about=[["Notes"]], visits=SHEET)
    with pytest.raises(ValueError, match=r"pass sheet=.*'visits'"):
        read(content)
    assert read(content, sheet="visits").n_edges == read(content, sheet=2).n_edges == 2


def edited(content, name, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    assert old in members[name]
    members[name] = members[name].replace(old, new)
    return zipped(members, zipfile.ZIP_DEFLATED)


CELLS = "xl/worksheets/sheet2.xml"


def test_a_workbook_cannot_grow_beyond_the_limit():
    content = workbook(visits=[["a" * 30_000, "b"]] * 40)
    with pytest.raises(ValueError, match="max_bytes"):
        read(content, max_bytes=10 * len(content))
    far_apart = edited(workbook(visits=SHEET), CELLS, b'r="E6"', b'r="XFD1048576"')
    with pytest.raises(ValueError, match=r"a sheet holds more than max_bytes"):
        read(far_apart)


def test_a_text_that_many_cells_share_counts_for_each():
    content = edited(workbook(visits=[[0, 0]] * 200), CELLS, b't="n"', b't="s"')
    with zipfile.ZipFile(buffer := io.BytesIO(content), "a") as archive:
        archive.writestr("xl/sharedStrings2.xml", f"<sst><si><t>{'a' * 30_000}</t></si></sst>")
    with pytest.raises(ValueError, match=r"a sheet holds more than max_bytes"):
        read(buffer.getvalue(), max_bytes=10**6)


def test_a_workbook_may_not_declare_entities():
    entity = b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet'
    with pytest.raises(ValueError, match="entities"):
        read(edited(workbook(visits=SHEET), CELLS, b"<worksheet", entity))


def test_a_strict_workbook_is_read():
    usual, strict = b"schemas.openxmlformats.org/", b"purl.oclc.org/ooxml/"
    content = workbook(visits=SHEET)
    for name in (CELLS, "xl/workbook.xml"):
        content = edited(content, name, usual + b"spreadsheetml/2006", strict + b"spreadsheetml")
    assert read(content).n_edges == 2


def test_an_error_in_a_workbook_is_no_blank():
    with pytest.raises(ValueError, match=r"line 3: .*'#N/A'"):
        read(workbook(rows=[["", "a", "b"], ["a", 0, 1], ["b", "#N/A", 0]]))


def test_workbooks_read_on_threads_leave_the_warnings_alone(tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(workbook(rows=[["i", "j"], [1, 2]]))
    before = ne.read_network(path).n_edges, list(warnings.filters)
    with ThreadPoolExecutor(4) as pool:
        counts = {net.n_edges for net in pool.map(ne.read_network, [path] * 40)}
    assert (*counts, warnings.filters) == before


def understated(content):
    """A zip of one member that claims to hold 100 bytes."""
    at = content.rindex(b"PK\x01\x02") + 24
    return content[:at] + (100).to_bytes(4, "little") + content[at + 4 :]


ZIP_METHODS = [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]


@pytest.mark.parametrize("method", ZIP_METHODS)
def test_a_zip_may_be_packed_by_any_usual_method(method):
    assert read(zipped({"a.csv": TEXT}, method)).n_edges == 2


@cache
def bombs():
    flood = b"\n" * 10**8
    zips = [zipped({"a": flood}, method) for method in ZIP_METHODS]
    streams = [gzip.compress(flood), bz2.compress(flood), lzma.compress(flood, preset=0)]
    book = zipped({"xl/workbook.xml": flood}, zipfile.ZIP_BZIP2)
    return [*streams, *zips, book, *map(understated, [*zips, book])]


def test_no_archive_is_expanded_far_beyond_the_limit():
    for content in bombs():
        tracemalloc.start()
        try:
            with pytest.raises(ValueError, match=r"max_bytes|damaged"):
                read(content, max_bytes=10**6)
            assert tracemalloc.get_traced_memory()[1] < 8 * 10**7
        finally:
            tracemalloc.stop()
