"""From a file to UTF-8 bytes with LF line ends, whatever its compression and encoding."""

import bz2
import codecs
import gzip
import lzma
import re
import zipfile
import zlib
from pathlib import Path
from typing import Any

_BLOCK = 2**24
_DAMAGE = (OSError, EOFError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL_BYTES = bytes([*range(9), *range(14, 32)])


def load_text(path: Path, encoding: str | None, max_bytes: int) -> tuple[bytes, dict[str, str]]:
    if not path.exists():
        raise FileNotFoundError(f"path {str(path)!r} does not exist")
    if not path.is_file():
        raise ValueError("this is not a file; pass the file that holds the edges")
    data, compression = _decompress(path, max_bytes)
    text, encoding = _decode(data, encoding)
    data = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n").encode()
    if len(data.translate(None, _CONTROL_BYTES)) < len(data):
        raise ValueError("this is binary data, not text; unpack it, or save it as CSV")
    if not data.strip():
        raise ValueError("line 1: the file is empty")
    return data, {"compression": compression, "encoding": encoding}


def _only_member(path: Path) -> Any:
    with zipfile.ZipFile(path) as archive:
        names = [n for n in archive.namelist() if not re.search(r"^__MACOSX/|/$|\.DS_Store$", n)]
        if len(names) != 1:
            raise ValueError(
                f"a zip must hold one file, not {len(names)} ({', '.join(names[:4])}); "
                "unpack it, or save a spreadsheet as CSV"
            )
        return archive.open(names[0])


def _decompress(path: Path, max_bytes: int) -> tuple[bytes, str]:
    too_large = f"it holds more than max_bytes={max_bytes:,} bytes; pass a larger limit"
    if path.stat().st_size > max_bytes:
        raise ValueError(too_large)
    with path.open("rb") as file:
        magic = file.read(6)
    openers: dict[bytes, tuple[str, Any]] = {
        b"\x1f\x8b": ("gzip", gzip.open),
        b"BZh": ("bzip2", bz2.open),
        b"\xfd7zXZ": ("xz", lzma.open),
        b"PK\x03\x04": ("zip", _only_member),
    }
    for mark, (name, opener) in openers.items():
        if magic.startswith(mark):
            blocks: list[bytes] = []
            try:
                with opener(path) as stream:
                    while block := stream.read(_BLOCK):
                        if len(blocks) * _BLOCK + len(block) > max_bytes:
                            raise ValueError(f"decompressed, {too_large}")
                        blocks.append(block)
            except _DAMAGE as error:
                raise ValueError(f"the {name} data is damaged or cut off ({error})") from None
            return b"".join(blocks), name
    return path.read_bytes(), "none"


def _decode(data: bytes, encoding: str | None) -> tuple[str, str]:
    marked = [name for mark, name in _MARKS.items() if data.startswith(mark)]
    if encoding or marked:
        candidates = [encoding or marked[0]]
    elif b"\0" in data[:2]:
        candidates = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        candidates = ["utf-8", "windows-1252"]
    for name in candidates:
        try:
            return data.decode(name), name
        except UnicodeError:
            continue
        except LookupError:
            raise ValueError(f"encoding must be a name such as 'utf-8', not {name!r}") from None
    raise ValueError(f"this is not {' or '.join(candidates)} text; pass encoding=")
