"""Messages as bytes. docs/clients.md has the layout."""

import itertools
import struct
from collections.abc import Iterator, Sequence
from typing import IO, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InvalidInputError

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int32]
#: A matrix holds one array in each row.
Value: TypeAlias = Floats | Integers | list[str]
Fields: TypeAlias = Sequence[tuple[str, Value]]

_NUMBERS, _INTEGERS, _TEXTS = range(3)
_LARGE = 1 << 18
_COUNT = struct.Struct("<i")
_HEAD = struct.Struct("<4i")


class Reply:
    """The fields of a message from Java. An absent list of texts is an empty one."""

    def __init__(self) -> None:
        self.numbers: dict[str, Floats] = {}
        self.integers: dict[str, Integers] = {}
        self.texts: dict[str, list[str]] = {}
        self.order: list[str] = []

    def array(self, name: str) -> Floats:
        row: Floats = self.numbers[name][0]
        return row

    def number(self, name: str) -> float:
        return float(self.array(name)[0])

    def text(self, name: str) -> str:
        return self.texts[name][0]

    def lines(self, name: str) -> list[str]:
        return self.texts.get(name, [])

    def column(self, name: str) -> Floats | Integers | NDArray[np.bool_] | list[str]:
        """Of a study's table, where the words true and false stand for themselves."""
        if name in self.texts:
            cells = self.texts[name]
            return np.array(cells) == "true" if set(cells) <= {"true", "false"} else cells
        return self.array(name) if name in self.numbers else self.integers[name]


def encode(fields: Fields) -> list[memoryview]:
    """In few parts, since each write wakes the reader. Large arrays are not copied."""
    parts = [memoryview(_COUNT.pack(len(fields)))]
    for name, value in fields:
        parts.extend(_field(name.encode(), value))
    joined: list[memoryview] = []
    for large, run in itertools.groupby(parts, lambda part: part.nbytes > _LARGE):
        views = list(run)
        joined += views if large else [memoryview(b"".join(views))]
    return joined


def _field(name: bytes, value: Value) -> Iterator[memoryview]:
    if isinstance(value, list):
        payload = "\0".join([*value, ""]).encode()
        if payload.count(0) != len(value):
            raise InvalidInputError("a name or a category holds the character NUL")
        yield memoryview(_HEAD.pack(len(name), _TEXTS, len(value), len(payload)) + name + payload)
        return
    whole = value.dtype.kind == "i"
    arrays = np.atleast_2d(np.ascontiguousarray(value, dtype="<i4" if whole else "<f8"))
    yield memoryview(_HEAD.pack(len(name), _INTEGERS if whole else _NUMBERS, *arrays.shape) + name)
    yield arrays.reshape(-1).view(np.uint8).data


def decode(stream: IO[bytes]) -> Reply:
    """Raises EOFError if the stream ends first."""
    reply = Reply()
    for _ in range(_COUNT.unpack(_read(stream, _COUNT.size))[0]):
        name_length, kind, count, length = _HEAD.unpack(_read(stream, _HEAD.size))
        name = _read(stream, name_length).decode()
        reply.order.append(name)
        if kind == _NUMBERS:
            values = np.frombuffer(_read(stream, 8 * count * length), "<f8")
            reply.numbers[name] = values.reshape(count, length).astype(np.float64)
        elif kind == _INTEGERS:
            reply.integers[name] = np.frombuffer(_read(stream, 4 * length), "<i4").astype(np.int32)
        else:
            reply.texts[name] = _read(stream, length).decode().split("\0")[:count]
    return reply


def _read(stream: IO[bytes], size: int) -> bytes:
    data = stream.read(size)
    if len(data) < size:
        raise EOFError
    return data
