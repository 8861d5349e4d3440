"""A stream of a compound file, the container of an xls workbook ([MS-CFB])."""

from collections.abc import Iterator, Sequence
from itertools import islice
from struct import iter_unpack, unpack_from

_LAST_SECTOR = 0xFFFFFFFA  # higher numbers are marks, such as the end of a chain
_ENTRY_BYTES, _MINI_SECTOR_BYTES, _LEAST_FULL_STREAM = 128, 64, 4096
_STREAM = 2


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", data)]


def _chain(body: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    pieces: list[bytes] = []
    while sector <= _LAST_SECTOR:
        if len(pieces) * size > len(body):
            raise ValueError("a chain of sectors runs in a circle")
        pieces.append(body[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)


def _table_sectors(header: bytes, body: bytes, size: int) -> Iterator[int]:
    yield from _numbers(header[76:512])
    (more,) = unpack_from("<I", header, 68)
    while more <= _LAST_SECTOR:
        *sectors, more = _numbers(body[more * size : (more + 1) * size])
        yield from sectors


def _top_entries(directory: bytes) -> Iterator[bytes]:
    """Not those of embedded objects, which may be workbooks too."""
    waiting, seen = list(unpack_from("<I", directory, 76)), set()
    while waiting:
        if (index := waiting.pop()) <= _LAST_SECTOR and index not in seen:
            seen.add(index)
            entry = directory[index * _ENTRY_BYTES : (index + 1) * _ENTRY_BYTES]
            waiting += unpack_from("<II", entry, 68)
            yield entry


def stream(data: bytes, *names: str) -> bytes:
    """The first of these that the file has. The names are in lower case."""
    size = {9: 512, 12: 4096}[data[30]]
    header, body = data[:size], data[size:]
    count, first_of_directory, first_of_mini_table = unpack_from("<II8xI", header, 44)
    sectors = islice(_table_sectors(header, body, size), min(count, len(body) // size**2 * 4 + 8))
    table = _numbers(b"".join(body[k * size : (k + 1) * size] for k in sectors))
    directory = _chain(body, size, table, first_of_directory)
    streams = {
        entry[: entry[64] - 2].decode("utf-16-le", "replace").lower(): entry
        for entry in _top_entries(directory)
        if entry[66] == _STREAM
    }
    found = [streams[name] for name in names if name in streams]
    if not found:
        raise ValueError(f"there is no stream {names[0]}")
    first, length = unpack_from("<II", found[0], 116)
    if length >= _LEAST_FULL_STREAM:
        return _chain(body, size, table, first)[:length]
    mini_body = _chain(body, size, table, *unpack_from("<I", directory, 116))
    mini_table = _numbers(_chain(body, size, table, first_of_mini_table))
    return _chain(mini_body, _MINI_SECTOR_BYTES, mini_table, first)[:length]
