"""The zip archive of XML that an xlsx or ods file is."""

import codecs
import io
import re
import zipfile
from collections.abc import Iterable
from typing import NoReturn
from xml.parsers import expat

from fatiguelife._reading import limits

_SHEETS_AND_PICTURES = ("xl/worksheets/", "xl/media/", "content.xml", "Pictures/")
_DECLARATION = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)[^>]*>""")


class Archive:
    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        parts = self._zip.infolist()
        size = sum(part.file_size for part in parts)
        limits.require_within(size, limits.UNPACKED_BYTES, "bytes unpacked")
        size = sum(p.file_size for p in parts if not p.filename.startswith(_SHEETS_AND_PICTURES))
        limits.require_within(
            size, limits.OTHER_PART_BYTES, "bytes of text and styles in a workbook"
        )

    def __contains__(self, name: str) -> bool:
        return name in self._zip.NameToInfo

    def xml(self, name: str) -> bytes:
        """A part in UTF-8, checked against its checksum and no longer than it was declared."""
        with self._zip.open(name) as part:
            # With no size, `read` unpacks all there is before it cuts it short.
            xml = part.read(self._zip.getinfo(name).file_size + 1)
        if xml.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            xml = xml.decode("utf-16").encode()
            return _DECLARATION.sub(b"", xml[:200], 1) + xml[200:]
        declared = _DECLARATION.match(xml[:200])
        if declared and (encoding := declared[1].decode().lower()) != "utf-8":
            return xml[declared.end() :].decode(encoding).encode()
        return xml

    def elements(self, name: str, *tags: str) -> list[dict[str, str]]:
        """The attributes of each element with one of these tags. Prefixes are dropped."""
        found = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            if unprefixed(tag) in tags:
                found.append({unprefixed(key): value for key, value in attributes.items()})

        parser = xml_parser()
        parser.StartElementHandler = start
        parser.Parse(self.xml(name), True)
        return found


def packed(parts: Iterable[tuple[str, bytes]]) -> bytes:
    """Calamine gets a new archive, so that it sees nothing that has not been checked."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts:
            archive.writestr(name, part)
    return file.getvalue()


def unprefixed(name: str) -> str:
    return name.rpartition(":")[2]


def xml_parser() -> expat.XMLParserType:
    def refuse(*_: object) -> NoReturn:
        raise ValueError("an XML entity can expand without bound")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse
    return parser
