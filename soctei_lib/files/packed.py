"""Compressed files, archives and workbooks, which are measured first and read in memory."""

import gzip
import io
import re
import tarfile
import zipfile
from pathlib import Path
from typing import BinaryIO, cast
from xml.etree.ElementTree import iterparse

from .._checks import MAX_ENTRIES
from .request import Refusal, Request, library_errors, optional
from .text import is_number

OTHER_WORKBOOK = "It is a workbook of a kind that is not read. Save the sheet as .xlsx or CSV."
_MAX_BYTES = 2 * MAX_ENTRIES  # a number and its separator take at least two bytes
_MAX_CELLS = 10**7  # calamine stores empty cells too, at 32 bytes each


def _refuse_above_limit(size: int) -> None:
    if size > _MAX_BYTES:
        raise Refusal(
            "It unpacks to more than 200 MB, and the limit is 10^8 entries. "
            "If it holds fewer, unpack it or save it as CSV, and read that."
        )


def gunzipped(stream: BinaryIO) -> BinaryIO:
    """Open the file inside a gzip file, once a pass that stores nothing has measured it."""
    inner = gzip.GzipFile(fileobj=stream)
    with library_errors("a gzip file"):
        _refuse_above_limit(inner.seek(_MAX_BYTES + 1))
    inner.seek(0)
    return cast(BinaryIO, inner)


def file_in_tar(stream: BinaryIO, request: Request) -> BinaryIO:
    """Read the file that ``name`` asks for, or else NAME/NAME.mtx, as SuiteSparse packs it."""
    with library_errors("a tar archive"), tarfile.open(fileobj=stream, mode="r:") as archive:
        files = {f.name: f for f in archive if f.isfile() and not Path(f.name).name.startswith(".")}
        wanted = (request.name or request.role or "").casefold()
        if named := [name for name in files if Path(name).stem.casefold() == wanted]:
            request.name = None
        main = [name for name in files if Path(name).stem == Path(name).parent.name]
        names = named or ([] if request.name else main) or list(files)
        file = files[request.take(names, "files in the archive", containers=True)]
        _refuse_above_limit(file.size)
        request.suffix = Path(file.name).suffix.lower()
        return io.BytesIO(cast(BinaryIO, archive.extractfile(file)).read())


def sheet_as_text(stream: BinaryIO, request: Request) -> BinaryIO | None:
    """One sheet of an .xlsx workbook, with tabs between its cells. None for another zip file."""
    with library_errors("a workbook or NumPy archive"), zipfile.ZipFile(stream) as archive:
        members = archive.namelist()
        if "xl/workbook.xml" not in members:
            if {"[Content_Types].xml", "content.xml", "Index/Document.iwa"} & set(members):
                raise Refusal(OTHER_WORKBOOK)
            return None
        _refuse_above_limit(sum(member.file_size for member in archive.infolist()))
        for member in members:
            if member.endswith(".xml"):
                _survey(archive, member, request)
        stream.seek(0)
        calamine = optional("python_calamine", "an Excel file", "the sheet as CSV")
        book = calamine.CalamineWorkbook.from_filelike(stream)
        sheet = book.get_sheet_by_name
        names = [name for name in book.sheet_names if _has_numbers(sheet(name).to_python())]
        name = request.take(names, "sheets with numbers", containers=True)
        rows = sheet(name).to_python(skip_empty_area=False)
    return io.BytesIO("\n".join(map(_as_line, rows)).encode(errors="replace"))


def _as_line(row: list[object]) -> str:
    """Join a row's cells. Beside numbers, "% change" or "mode #1" is a label, not a comment."""
    line = "\t".join(" ".join(str(cell).split()) for cell in row)
    return re.sub(r"[#%!]", "_", line) if _has_numbers([row]) else line


def _has_numbers(rows: list[list[object]]) -> bool:
    return any(is_number(str(cell)) for row in rows for cell in row if cell != "")


def _survey(archive: zipfile.ZipFile, member: str, request: Request) -> None:
    """Apply the limit to a sheet's extent, and find the cells that calamine takes for empty."""
    row = column = height = width = 0
    with archive.open(member) as xml:
        for event, node in iterparse(xml, ("start", "end")):
            tag = node.tag.rpartition("}")[2]
            if event == "start" and tag == "row":
                row, column = int(node.get("r", row + 1)), 0
            elif event == "end" and tag == "c":
                column += 1
                if place := re.fullmatch(r"([A-Z]+)(\d+)", node.get("r", "").upper()):
                    row = int(place[2])
                    column = sum((ord(c) - 64) * 26**k for k, c in enumerate(place[1][::-1]))
                if len(node):
                    height, width = max(height, row), max(width, column)
                formula = node.find("{*}f") is not None and node.get("t") != "str"
                if node.get("t") == "e" or (formula and not node.findtext("{*}v")):
                    fault = "has an error or an uncalculated formula, and counts as empty"
                    request.doubt(f"Cell {node.get('r')} on some sheet {fault}.", "cells")
            elif event == "end" and tag in ("row", "si"):
                node.clear()
            if height * width > _MAX_CELLS:
                raise Refusal(
                    f"A sheet spans {height} × {width} cells, and the limit is 10^7. "
                    "Delete any stray cells, or save it as CSV."
                )
