"""Look at the headers in a MATLAB file of version 5 to 7, without keeping its data.

SciPy cannot tell the size of an array inside an object short of loading it, and a small
compressed file can hold a huge one. A file is a run of elements, each a type, a length in bytes
and a body. An array's body is again a run of elements: flags, sizes, name and contents.
"""

import struct
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from .._checks import MAX_ENTRIES
from .entries import small_enough
from .request import Refusal

_ARRAY, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CELL, _SPARSE, _FUNCTION, _OPAQUE = 1, 5, 16, 17
_CHUNK = 1 << 16


class _Variable:
    """The elements of the variable that starts at ``offset``, inflated a chunk at a time."""

    def __init__(self, stream: BinaryIO, offset: int) -> None:
        stream.seek(126)
        self._order = "<" if stream.read(2) == b"IM" else ">"
        stream.seek(offset)
        kind, length = self._integers(stream.read(8))
        self.end = offset + 8 + length
        self._stream, self._position = stream, 0
        self._inflater = zlib.decompressobj() if kind == _COMPRESSED else None
        self._length = self._integers(self._read(8))[1] + 8 if self._inflater else length

    def _integers(self, data: bytes) -> tuple[int, ...]:
        return struct.unpack(f"{self._order}{len(data) // 4}I", data)

    def _read(self, count: int) -> bytes:
        data = b""
        while len(data) < count:
            pending = self._inflater.unconsumed_tail if self._inflater else b""
            raw = pending or self._stream.read(_CHUNK if self._inflater else count - len(data))
            more = self._inflater.decompress(raw, count - len(data)) if self._inflater else raw
            if not more and (not raw or (self._inflater and self._inflater.eof)):
                raise EOFError("a variable ends early")
            data += more
        self._position += count
        return data

    def _element(self) -> tuple[int, bytes]:
        """The next type, and the start of its body. An array's body is left to be read."""
        tag = self._read(8)
        kind, length = self._integers(tag)
        if kind == _ARRAY:
            return (kind if length else 0), b""
        if kind & 0xFFFF not in _PLAIN_TYPES:
            raise ValueError("an element is of unknown type")
        if kind >> 16:  # a body of up to 4 bytes shares its tag
            return kind & 0xFFFF, tag[4 : 4 + (kind >> 16)]
        if length > 8 * MAX_ENTRIES:
            raise Refusal("A variable is too large: the limit is 10^8 entries.")
        padded = length + -length % 8
        body = self._read(min(padded, _CHUNK))
        for done in range(_CHUNK, padded, _CHUNK):
            self._read(min(padded - done, _CHUNK))
        return kind, body[:length]

    def arrays(self) -> Iterator[tuple[int, tuple[int, ...], str]]:
        """Yield the class, shape and name of the variable, and then of each array inside it."""
        kind = _ARRAY
        while self._position < self._length:
            if kind == _ARRAY:
                category = self._integers(self._element()[1])[0] & 0xFF
                shape = () if category == _OPAQUE else self._integers(self._element()[1])
                yield category, shape, self._element()[1].decode("latin-1")
                kind = 0
            else:
                kind = self._element()[0]


def variables(stream: BinaryIO) -> dict[str, int]:
    """The name and offset of each variable."""
    offsets, offset, size = {}, 128, stream.seek(0, 2)
    while offset < size:
        variable = _Variable(stream, offset)
        if name := next(variable.arrays())[2]:
            offsets[name] = offset
        offset = variable.end
    return offsets


def check_variable(stream: BinaryIO, offset: int) -> bool:
    """Apply the limits to every array in a variable. Return whether it may be a tensor."""
    for count, (category, shape, _) in enumerate(_Variable(stream, offset).arrays()):
        if category in (_CELL, _FUNCTION, _OPAQUE) or count > 4:
            return False
        small_enough(shape, sparse=category == _SPARSE)
    return True
