"""An xlsx or xlsm workbook. Calamine is given only the sheets that are wanted."""

import posixpath
import re
from collections.abc import Iterator

from fatiguelife._reading.column import Row
from fatiguelife._reading.spreadsheets import calamine
from fatiguelife._reading.spreadsheets.archive import Archive, packed
from fatiguelife._reading.spreadsheets.xlsx_sheet import Listing, is_plain

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
# "General" in Japanese, Chinese and Korean, which calamine takes for the format of a date.
_LOCAL_GENERAL = re.compile(rb'formatCode="G/[^"]*"')


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """By its id, the kind and the path of each part that `part` refers to."""
    folder, name = posixpath.split(part)
    return {
        link["Id"]: (
            posixpath.basename(link["Type"]),
            posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
        )
        for link in archive.elements(posixpath.join(folder, f"_rels/{name}.rels"), "Relationship")
    }


def _relationships(kind: str, targets: list[str]) -> bytes:
    links = "".join(
        f'<Relationship Id="r{k}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for k, target in enumerate(targets)
    )
    return f"<Relationships>{links}</Relationships>".encode()


class Book:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        top = dict(_links(archive, "").values()) if "_rels/.rels" in archive else {}
        main = top.get("officeDocument", "xl/workbook.xml")
        links = _links(archive, main)
        elements = archive.elements(main, "sheet", "workbookPr")
        self._dates_from_1904 = any(e.get("date1904") in ("1", "true") for e in elements)
        sheets = [(e["name"], *links[e["id"]]) for e in elements if e.get("id")]
        self._paths = {
            n: path for n, kind, path in sheets if kind != "chartsheet" and path in archive
        }
        if len(set(self._paths.values())) < len(self._paths):
            raise ValueError("sheets that share a part would escape the limit on unpacked bytes")
        self._shared = {
            kind: dict(links.values()).get(kind, f"xl/{kind}.xml")
            for kind in ("sharedStrings", "styles")
        }
        self.names = list(self._paths)

    def rows(self, name: str) -> list[Row]:
        xml = self._archive.xml(self._paths[name])
        if is_plain(xml):
            return self._values([xml])[0]
        listing = Listing(xml)
        return listing.placed(self._values([listing.xml()])[0])

    def tops(self, last_row: int) -> Iterator[list[Row]]:
        listings = [Listing(self._archive.xml(path), last_row) for path in self._paths.values()]
        return map(Listing.placed, listings, self._values([each.xml() for each in listings]))

    def _values(self, sheets: list[bytes]) -> list[list[Row]]:
        return [rows or [] for _, rows in calamine.sheets(packed(self._parts(sheets)))]

    def _parts(self, sheets: list[bytes]) -> Iterator[tuple[str, bytes]]:
        """A workbook of these sheets, with this one's texts, formats and calendar."""
        paths = [f"worksheets/{k}.xml" for k in range(len(sheets))]
        listed = "".join(f'<sheet name="{k}" r:id="r{k}"/>' for k in range(len(sheets)))
        main = (
            f'<workbook xmlns:r="{_RELATIONS}"><workbookPr date1904="{self._dates_from_1904:d}"/>'
            f"<sheets>{listed}</sheets></workbook>"
        )
        yield "_rels/.rels", _relationships("officeDocument", ["xl/workbook.xml"])
        yield "xl/workbook.xml", main.encode()
        yield "xl/_rels/workbook.xml.rels", _relationships("worksheet", paths)
        for path, xml in zip(paths, sheets, strict=True):
            yield f"xl/{path}", xml
        for kind, path in self._shared.items():
            if path in self._archive:
                xml = self._archive.xml(path)
                if kind == "styles":
                    xml = _LOCAL_GENERAL.sub(b'formatCode="General"', xml)
                yield f"xl/{kind}.xml", xml
