"""The lines in a KML, KMZ, GPX or GeoJSON file. Nothing that a file names is ever opened."""

import io
import json
import math
import re
import zipfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib.tables._elevations import Tell
from pipelib.tables._grid import MOST_ROWS, decode, refuse_large
from pipelib.tables._unread import listed
from pipelib.text.errors import InputError
from pipelib.text.templates import fill, phrase

Piece = np.ndarray  # a row of latitude, longitude and elevation to a point; NaN where none is given
# How a shapefile, a GeoPackage, a DWG, and a DXF in binary or in text begin.
_GIS_OR_CAD = re.compile(
    rb"\0\0\x27\x0a|SQLite format 3|AC10\d\d\0|AutoCAD Binary DXF"
    rb"|\s*(999\s*\n[^\n]*\n\s*)?0\s+SECTION\s"
)


def map_lines(data: bytes, tell: Tell) -> list[Piece] | None:
    """Return the lines of a map file, or None if the file is of another kind."""
    if _GIS_OR_CAD.match(data):
        raise _not_exported()
    if data.startswith(b"PK\x03\x04"):
        if (kml := _unzipped(data, tell)) is None:
            return None
        data = kml
    text = decode(data).lstrip()
    if not text.startswith(("<", "{")):
        if re.search(r'<(kml|gpx)\b|"coordinates" ?: ?\[', text[:10_000]):
            raise InputError("it has other text before its map. Delete what precedes the map.")
        return None
    lines, count = [], 0
    for points in _geojson(text) if text.startswith("{") else _xml(text):
        if (count := count + len(points)) > MOST_ROWS:
            raise InputError(
                "it has more than the limit of {most} points. Thin it out.", most=MOST_ROWS
            )
        if len(points) > 1:
            lines.append(_numbers(points))
    if not lines:
        raise InputError(
            "it holds no path or track. Pins, polygons and links to other files are not read: "
            "draw the route as a path, and save that."
        )
    return lines


def _not_exported() -> InputError:
    return InputError(
        "it is a shapefile, a GeoPackage or a CAD drawing, which is not read. Open it in QGIS, and "
        "export the line with its elevations as GeoJSON or KML, on WGS 84."
    )


def _unzipped(data: bytes, tell: Tell) -> bytes | None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".kml")]
            if not names:
                if any(name.lower().endswith(".shp") for name in archive.namelist()):
                    raise _not_exported()
                return None
            refuse_large(sum(member.file_size for member in archive.infolist()))
            main, *others = sorted(names, key=lambda name: (name != "doc.kml", name.count("/")))
            kml = archive.read(main)
    except InputError:
        raise
    except Exception:  # a damaged archive raises many unrelated types
        raise InputError("it is not a readable KMZ file or xlsx workbook. Save it again.") from None
    if others:
        told = phrase("only {name} in it was read, and not {others}.")
        tell(fill(told, name=repr(main), others=listed(others)))
    return kml


def _xml(text: str) -> Iterator[list[Any]]:
    from defusedxml import DefusedXmlException, ElementTree

    # Every version has the same names, and many files use a prefix that they never declare.
    text = re.sub(r"""\s(?:xmlns|\w{1,20}:\w{1,30})=("[^"<]*"|'[^'<]*')""", "", text)
    text = re.sub(r"<(/?)\w{1,20}:", r"<\1", re.sub(r"^<\?xml[^>]*>", "", text))
    try:
        root = ElementTree.fromstring(text, forbid_dtd=True)
    except DefusedXmlException:
        raise InputError("it declares a document type or entities. Remove its DOCTYPE.") from None
    except ElementTree.ParseError as error:
        raise InputError(
            "it is cut short or damaged at line {line:d}. Save or download it again.",
            line=error.position[0],
        ) from None
    for element in root.iter():
        if element.tag in ("LineString", "Track", "MultiTrack"):
            if (element.findtext("altitudeMode") or "").strip().startswith("relativeTo"):
                raise InputError(
                    "its altitudes are heights above the ground, not elevations. Add the ground's "
                    "elevations in QGIS or at gpsvisualizer.com/elevation, and give that file."
                )
            written = re.sub(
                " ?, ?", ",", " ".join((element.findtext("coordinates") or "").split())
            )
            points = [point.split(",") for point in written.split()]
            yield points or [re.findall(r"[^\s,]+", c.text or "") for c in element.findall("coord")]
        elif element.tag in ("trkseg", "rte"):
            fixes = (each for each in element if each.tag in ("trkpt", "rtept"))
            yield [[fix.get("lon"), fix.get("lat"), fix.findtext("ele")] for fix in fixes]


def _geojson(text: str) -> Iterator[list[Any]]:
    try:
        todo = [json.loads(text)]
    except (ValueError, RecursionError) as error:
        raise InputError(
            "it is cut short or damaged at line {line:d}. Save or download it again.",
            line=getattr(error, "lineno", 1),
        ) from None
    while todo:
        if isinstance(each := todo.pop(), list):
            todo += each[::-1]
        elif isinstance(each, dict):
            kind, points = each.get("type"), each.get("coordinates")
            if kind in ("LineString", "MultiLineString") and isinstance(points, list):
                lines = [points] if kind == "LineString" else points
                yield from (line for line in lines if isinstance(line, list))
            todo += [each.get(key) for key in ("features", "geometry", "geometries")]


def _numbers(points: list[Any]) -> Piece:
    rows = []
    for number, point in enumerate(points, 1):
        try:
            if not isinstance(point, list):
                raise TypeError
            height = point[2] if len(point) > 2 and str(point[2]).strip() else None
            rows.append(
                (float(point[1]), float(point[0]), math.nan if height is None else float(height))
            )
        except (ValueError, TypeError, IndexError, OverflowError):
            raise InputError(
                "point {number:d} is not a longitude, a latitude and an elevation. Mend or delete it.",
                number=number,
            ) from None
    return np.array(rows)
