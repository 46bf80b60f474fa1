"""From a file to UTF-8 text with LF line ends, whatever its compression and encoding."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from copy import copy
from pathlib import Path
from typing import Any

from .._checks import fits_in_memory
from ._report import Report, noting

_BLOCK = 2**12  # a zip's LZMA expands this many bytes at once, to 30 MB at most
_DAMAGE = (OSError, EOFError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_PACKAGING = re.compile(r"^__MACOSX/|/$|(^|/)(\.DS_Store|\._[^/]*|readme(\.\w+)?)$", re.I)
_ARCHIVES: dict[bytes, tuple[str, Any]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh[1-9](1AY&SY|\x17rE8P)": ("bzip2", bz2.open),
    b"\xfd7zXZ": ("xz", lzma.open),
    b"PK\x03\x04": ("zip", zipfile.ZipFile),
}
_GUESS = "windows-1252"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_TEXT_BYTES = bytes([9, 10, 13, 26, *range(32, 256)])
_BINARY = "this is binary data, not text; unpack it, or save it as CSV or .xlsx"


def unpack(path: Path, max_bytes: int) -> tuple[bytes | dict[str, bytes], str]:
    """The content, or the parts of a workbook by name; and how it was compressed."""
    if not path.exists():
        raise FileNotFoundError(f"path {str(path)!r} does not exist")
    if not path.is_file():
        raise ValueError("this is not a file; pass the file that holds the edges")
    check_bytes("it", path.stat().st_size, max_bytes)
    with path.open("rb") as file:
        magic = file.read(10)
    for mark, (name, opener) in _ARCHIVES.items():
        if re.match(mark, magic):
            try:
                with opener(path) as archive:
                    return (_unzip if name == "zip" else _expand)(archive, max_bytes), name
            except _DAMAGE as error:
                raise ValueError(f"the {name} data is damaged or cut off ({error})") from None
    return path.read_bytes(), "none"


def check_bytes(what: str, n_bytes: int, max_bytes: int) -> None:
    if n_bytes > max_bytes:
        raise ValueError(f"{what} holds more than max_bytes={max_bytes:,}; pass a larger limit")
    fits_in_memory("reading it", 3 * n_bytes)


def _unzip(archive: zipfile.ZipFile, max_bytes: int) -> bytes | dict[str, bytes]:
    names = [name for name in archive.namelist() if not _PACKAGING.search(name)]
    is_workbook = "xl/workbook.xml" in names
    if not is_workbook and ("[Content_Types].xml" in names or "mimetype" in names):
        raise ValueError("this office document is no .xlsx workbook; save it as CSV or .xlsx")
    if not is_workbook and len(names) != 1:
        raise ValueError(f"a zip must hold one file, not {names!r:.200}; unpack it")
    members = [archive.getinfo(name) for name in names]
    if any(member.compress_type > zipfile.ZIP_LZMA for member in members):
        raise ValueError("this zip is packed by an unusual method; unpack it")
    check_bytes("decompressed, it", sum(member.file_size for member in members), max_bytes)
    parts, n_bytes = {}, 0
    for member in members:  # which may hold more than they declare
        parts[member.filename] = _expand(_open_member(archive, member), max_bytes, n_bytes)
        n_bytes += len(parts[member.filename])
    return parts if is_workbook else parts[names[0]]


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Any:
    if member.compress_type != zipfile.ZIP_BZIP2:
        return archive.open(member)
    # zipfile would expand gigabytes in one step, so it hands over the packed bytes instead.
    packed = copy(member)
    packed.compress_type, packed.file_size = zipfile.ZIP_STORED, member.compress_size
    del packed.CRC  # bzip2 has its own
    return bz2.open(io.BytesIO(archive.read(packed)))


def _expand(stream: Any, max_bytes: int, n_before: int = 0) -> bytes:
    content = io.BytesIO()
    while block := stream.read1(_BLOCK):
        check_bytes("decompressed, it", n_before + content.tell() + len(block), max_bytes)
        content.write(block)
    return content.getvalue()


def decode(data: bytes, given: str | None) -> tuple[bytes, Report]:
    if data[257:262] == b"ustar":
        raise ValueError("this is a tar archive; unpack it, and pass the file that holds the edges")
    data, encoding = _as_utf8(data, given)
    if not data.isascii():  # files that were joined have a byte-order mark in the middle
        data = data.replace(codecs.BOM_UTF8, b"")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.rstrip(b"\x1a")
    if controls := data.translate(None, _TEXT_BYTES):
        line_number = line_at(data, data.find(controls[:1]))
        problem = f"line {line_number} holds the control character {controls[:1]!r}"
        raise ValueError(f"{problem}; remove it, unless {_BINARY}")
    if not data or data.isspace():
        raise ValueError("line 1: the file is empty")
    report = Report(encoding=encoding)
    if encoding == _GUESS and not given:
        at = re.search(rb"[\x80-\xff]|\Z", data).start()  # type: ignore[union-attr]
        line = data[data.rfind(b"\n", 0, at) + 1 : at + 99].decode(errors="ignore").split("\n")[0]
        report += noting(
            f"the encoding was guessed to be {_GUESS}, in which line {line_at(data, at)} reads "
            f"{line!r:.60}; if that is garbled, pass encoding=, such as 'cp1251' or 'shift-jis'"
        )
    return data, report


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def _as_utf8(data: bytes, encoding: str | None) -> tuple[bytes, str]:
    marked = [name for mark, name in _MARKS.items() if data.startswith(mark)]
    if encoding or marked:
        candidates = [encoding or marked[0]]
    elif b"\0" in data[:2]:
        candidates = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    elif data.isascii():
        return data, "utf-8"
    elif declared := re.match(rb"""\s*<\?xml[^>]{,99}encoding=["']([\w-]+)""", data):
        candidates = list(dict.fromkeys(["utf-8", declared[1].decode().lower()]))
    else:
        # Read in one encoding, a file that mixes two would split a node in two.
        has_utf8 = not data.decode(errors="ignore").isascii()
        candidates = ["utf-8"] if has_utf8 else ["utf-8", _GUESS]
    for name in candidates:
        try:
            return data.decode(name).encode(), name
        except UnicodeError as error:
            at = getattr(error, "start", 0)
        except LookupError:
            raise ValueError(f"encoding must be a name such as 'utf-8', not {name!r}") from None
    if not marked and data.translate(None, _TEXT_BYTES):
        raise ValueError(_BINARY)
    raise ValueError(
        f"line {line_at(data, at)}: {data[at : at + 8]!r} is not {' or '.join(candidates)} text; "
        "pass encoding=, such as 'cp1252', 'mac-roman' or 'shift-jis'"
    )
