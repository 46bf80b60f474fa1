import gzip
import io
import lzma
import tarfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.networks.reading.files import as_set, edges, read, zipped

TEXT = "Zoë,Bo\nBo,Al\n"
VALID = [
    b"t,i,j\n20,1,2\n40,2,3\n60,3,1\n",
    b"% bip\n% 2 2 2\n1 1 5\n2 1 3\n",
    b',a,b,c\na,0,1,0\nb,1,0,1\n"c",0,1,0\n',
    b'*Vertices 3 1\n1 "a"\n*Matrix\n1 0\n*Arcs\n1 2\n*Edgeslist\n2 3\n',
    b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    zipped({"a.txt": TEXT}),
    gzip.compress(TEXT.encode(), mtime=0),
]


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
        ('{"nodes": [1, 2],\n"links": [1, 2]}', "JSON"),
        ("graph G {\na -- b\n}", "DOT"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "LFS"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_other_kinds_of_file_are_named(content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


@given(
    st.sampled_from(VALID),
    st.integers(0, 120),
    st.integers(0, 9),
    st.text('019a ,;\t\n"#%*.-', max_size=3),
    st.sampled_from([{}, {"header": True}, {"columns": (1, 2)}, {"format": "matrix"}]),
)
def test_a_damaged_file_gives_a_network_or_a_refusal(valid, at, n_lost, inserted, options):
    at %= len(valid)
    try:
        assert read(valid[:at] + inserted.encode() + valid[at + n_lost :], **options).n_nodes > 0
    except ValueError as error:
        assert str(error).startswith("network.dat")
