"""Writing small files and comparing what is read from them."""

import ast
import io
import re
import tempfile
import warnings
import zipfile
from pathlib import Path

import openpyxl
import pytest

import netepi_core as ne


def read(content, reader=ne.read_network, **options):
    with (
        tempfile.TemporaryDirectory() as folder,
        warnings.catch_warnings(action="ignore", category=ne.SimplificationWarning),
    ):
        if not isinstance(content, str | bytes):
            return reader(content, **options)
        path = Path(folder, "network.dat")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return reader(path, **options)


def contacts(content, **options):
    return read(content, ne.read_contacts, **options)


def advice(message, option):
    """The first value that a message suggests for an option."""
    value = re.search(rf"\b{option}=(\[.*?\]|\(.*?\)|'.*?'|\w+)", str(message))[1]
    return {option: ast.literal_eval(value)}


def after_advice(content, option, message, reader=ne.read_network, **options):
    """Read what is refused at first, with the option that the refusal suggests."""
    with pytest.raises(ValueError, match=message) as refusal:
        read(content, reader, **options)
    return read(content, reader, **options | advice(refusal.value, option))


def notes(result):
    return "\n".join(result.origin.notes)


def size(net):
    return net.n_nodes, net.n_edges


def weights(net):
    pairs = (map(str, pair) for pair in net.labels[net.edges].tolist())
    return {"-".join(sorted(pair)): w for pair, w in zip(pairs, net.weights.tolist(), strict=True)}


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def as_set(pairs):
    return {frozenset(map(str, pair)) for pair in pairs}


def edges(net):
    return as_set(net.labels[net.edges].tolist())


def zipped(members, method=zipfile.ZIP_STORED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()
