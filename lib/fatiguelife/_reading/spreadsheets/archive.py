"""The zip archive of XML that an xlsx or ods file is."""

import io
import zipfile

from fatiguelife._reading import limits

_SHEETS_AND_PICTURES = ("xl/worksheets/", "xl/media/", "content.xml", "pictures/")


class Archive:
    """The case of a part's name does not matter, as in Excel."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {part.filename.lower(): part for part in self._zip.infolist()}
        sizes = {name: part.file_size for name, part in self._parts.items()}
        limits.require_within(sum(sizes.values()), limits.UNPACKED_BYTES, "bytes unpacked")
        other = sum(sizes[name] for name in sizes if not name.startswith(_SHEETS_AND_PICTURES))
        limits.require_within(
            other, limits.OTHER_PART_BYTES, "bytes of text and styles in a workbook"
        )

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def read(self, name: str) -> bytes:
        """A part's XML, which is no longer than was declared and defines no entity."""
        from defusedxml.ElementTree import iterparse

        part = self._parts[name.lower()]
        with self._zip.open(part) as file:
            # With no size, `read` unpacks all there is before it cuts it short.
            xml = file.read(part.file_size + 1)
        # Entities are defined before the first element, so a faster parser may read the rest.
        next(iterparse(io.BytesIO(xml), ["start"]))
        return xml
