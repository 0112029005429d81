#!/usr/bin/env python3
"""Makes the library's table of EPSG systems from PROJ's database.

    python3 tools/epsg_table.py /usr/share/proj/proj.db src/Plumbline/Geodesy/Systems/epsg.tsv.gz

Each row is tab-separated and starts with its kind and its code. EpsgRow.cs reads them. Angles are in degrees, lengths
in metres, an area is west, east, south and north, and a shift is the seven numbers of TOWGS84 and then its accuracy.

    G  code  name  retired  area  shift  datum code  datum names  ellipsoid  a  1/f  meridian  its longitude  in degrees
    P  code  name  retired  area  shift  G code  method  parameters  unit  its length  axes
    C  code  name  retired  P or G code  length of the unit of heights
"""

import gzip
import math
import sqlite3
import sys
from collections import defaultdict
from dataclasses import dataclass, replace

WGS84 = 4326

# Release 1 took these for WGS 84 as they are, and EPSG has a shift of zero for each.
TAKEN_FOR_WGS84 = {4258, 4269, 6318, 4283, 7844, 4674}

# The ellipsoids of modern datums share this axis, to within a metre.
MODERN_AXIS = 6378137

# A shift serves a system if it is meant for this share of its area.
ENOUGH_COVER = 0.8

SEXAGESIMAL = 9110
LONGITUDE_ROTATION = 9601
TRANSLATION, POSITION_VECTOR, COORDINATE_FRAME = {9603}, {9606, 1063}, {9607, 9636}

METHODS = {
    9807: "TransverseMercator", 9808: "TransverseMercator", 9801: "LambertConic", 9802: "LambertConic",
    1051: "LambertConic", 9822: "Albers", 9820: "LambertAzimuthal", 9809: "ObliqueStereographic",
    9810: "PolarStereographic", 9829: "PolarStereographic", 9812: "HotineA", 9815: "HotineB", 9806: "Cassini",
    9819: "Krovak", 1041: "Krovak", 9804: "Mercator", 9805: "Mercator", 1024: "WebMercator", 1052: "ColombiaUrban",
}

# The codes of the parameters that fill each member of ProjectionParameter, in its order.
PARAMETERS = [
    (8801, 8811, 8821), (8802, 8812, 8822, 8833), (8823, 8832, 8818), (8824,), (8805, 8815, 8819, 1038),
    (8806, 8816, 8826), (8807, 8817, 8827), (8813, 1036), (8814,), (1039,),
]

AXES = {("west", "south"): "WestSouth", ("south", "west"): "SouthWest"}


@dataclass(frozen=True)
class Shift:
    numbers: tuple[float, ...]
    accuracy: float | None
    area: tuple[float, ...]
    is_superseded: bool

    @property
    def is_zero(self) -> bool:
        return not any(self.numbers)


class Database:
    def __init__(self, path: str) -> None:
        self.connection = sqlite3.connect(f"file:{path}?mode=ro", uri=True)
        self.connection.row_factory = sqlite3.Row
        self.units = self.by_code("unit_of_measure")
        self.extents = self.by_code("extent")
        self.usages = self.grouped("usage", "object_table_name", "object_code", authority="object_auth_name")

    def rows(self, table: str, authority: str = "auth_name") -> list[sqlite3.Row]:
        return self.connection.execute(f"select * from {table} where {authority} = 'EPSG'").fetchall()

    def by_code(self, table: str) -> dict[int, sqlite3.Row]:
        return {row["code"]: row for row in self.rows(table)}

    def grouped(self, table: str, *keys: str, authority: str = "auth_name") -> dict[tuple, list[sqlite3.Row]]:
        groups = defaultdict(list)
        for row in self.rows(table, authority):
            groups[tuple(row[key] for key in keys)].append(row)
        return groups

    def area(self, table: str, code: int) -> tuple[float, ...]:
        """The box around all its uses. Across the date line its east lies beyond 180."""
        extents = [self.extents.get(use["extent_code"]) for use in self.usages[table, code]]
        boxes = [
            (e["west_lon"], e["east_lon"] + 360 * (e["east_lon"] < e["west_lon"]), e["south_lat"], e["north_lat"])
            for e in extents if e and e["west_lon"] is not None
        ]
        west, east, south, north = zip(*(boxes or [(-180, 180, -90, 90)]))
        return min(west), max(east), min(south), max(north)

    def convert(self, value: float | None, unit: int) -> float:
        """To degrees, metres or a plain ratio."""
        if not value:
            return 0
        if unit == SEXAGESIMAL:
            degrees, digits = f"{abs(value):.12f}".split(".")
            seconds = float(f"{digits[2:4]}.{digits[4:]}")
            return math.copysign(int(degrees) + int(digits[:2]) / 60 + seconds / 3600, value)
        size = value * self.units[unit]["conv_factor"]
        return round(math.degrees(size), 12) if self.units[unit]["type"] == "angle" else size


def helmert_numbers(db: Database, row: sqlite3.Row) -> tuple[float, ...]:
    """As a position vector about the Earth's centre, in metres, seconds of arc and parts per million."""
    sign = -1 if row["method_code"] in COORDINATE_FRAME else 1
    tx, ty, tz = (db.convert(row[key], row["translation_uom_code"]) for key in ("tx", "ty", "tz"))
    rx, ry, rz = (sign * math.radians(db.convert(row[key], row["rotation_uom_code"])) for key in ("rx", "ry", "rz"))
    x, y, z = (db.convert(row[key], row["pivot_uom_code"]) for key in ("px", "py", "pz"))
    scale = db.convert(row["scale_difference"], row["scale_difference_uom_code"])
    turned = (x - rz * y + ry * z, rz * x + y - rx * z, -ry * x + rx * y + z)
    translations = [t + p - (1 + scale) * q for t, p, q in zip((tx, ty, tz), (x, y, z), turned)]
    rotations = [3600 * math.degrees(r) for r in (rx, ry, rz)]
    return tuple(round(number, 7) for number in (*translations, *rotations, 1e6 * scale))


def shifts_to_wgs84(db: Database, is_modern: dict[int, bool]) -> dict[int, list[Shift]]:
    """By geographic system: its own shifts, or else those to a datum that is WGS 84 to within a stated accuracy."""
    superseded = db.grouped("supersession", "superseded_code", authority="superseded_auth_name")
    steps = defaultdict(list)
    for row in db.rows("helmert_transformation"):
        if not row["deprecated"] and row["method_code"] in TRANSLATION | POSITION_VECTOR | COORDINATE_FRAME:
            area = db.area("helmert_transformation", row["code"])
            shift = Shift(helmert_numbers(db, row), row["accuracy"], area, (row["code"],) in superseded)
            source, target = row["source_crs_code"], row["target_crs_code"]
            if not shift.is_zero or is_modern.get(source) == is_modern.get(target):
                steps[source].append((target, shift))
                steps[target].append((source, replace(shift, numbers=tuple(-number for number in shift.numbers))))

    direct = {code: [shift for target, shift in own if target == WGS84] for code, own in steps.items()}
    shifts = defaultdict(list)
    for code, own in steps.items():
        onward = [
            replace(first, accuracy=None if None in (first.accuracy, last.accuracy) else first.accuracy + last.accuracy)
            for target, first in own for last in direct[target] if last.is_zero
        ]
        shifts[code] = [s for s in direct[code] if s.is_zero or code not in TAKEN_FOR_WGS84] or onward
    for row in db.rows("other_transformation"):
        if row["method_code"] == LONGITUDE_ROTATION and not row["deprecated"]:
            shifts[row["source_crs_code"]] += shifts[row["target_crs_code"]]
    shifts[WGS84] = [Shift((0,) * 7, 0, (-180, 180, -90, 90), False)]
    return shifts


def cover(area: tuple[float, ...], by: tuple[float, ...]) -> float:
    width = sum(max(0, min(area[1], by[1] + turn) - max(area[0], by[0] + turn)) for turn in (-360, 0, 360))
    height = max(0, min(area[3], by[3]) - max(area[2], by[2]))
    return width * height / ((area[1] - area[0]) * (area[3] - area[2]))


def best_shift(shifts: list[Shift], area: tuple[float, ...]) -> Shift | None:
    """The most accurate of those that serve the area, or else the one that covers most of it."""
    def rank(shift: Shift) -> tuple:
        accuracy = math.inf if shift.accuracy is None else shift.accuracy
        return -min(ENOUGH_COVER, cover(area, shift.area)), shift.is_superseded, accuracy, -cover(area, shift.area)

    return min((shift for shift in shifts if shift.is_zero or cover(area, shift.area) > 0), key=rank, default=None)


def numbers(*values: float | None) -> str:
    return ",".join("" if value is None else f"{value + 0.0:.15g}" for value in values)


def opening(kind: str, row: sqlite3.Row, area: tuple[float, ...], shifts: list[Shift]) -> list:
    shift = best_shift(shifts, area)
    stated = numbers(*shift.numbers, shift.accuracy) if shift else ""
    return [kind, row["code"], row["name"], row["deprecated"], numbers(*area), stated]


def table_rows(db: Database) -> list[list]:
    datums, ellipsoids, meridians = map(db.by_code, ("geodetic_datum", "ellipsoid", "prime_meridian"))
    conversions, verticals = db.by_code("conversion"), db.by_code("vertical_crs")
    aliases = db.grouped("alias_name", "table_name", "code")
    axes_by_system = db.grouped("axis", "coordinate_system_code")
    geographic = {code: row for code, row in db.by_code("geodetic_crs").items() if row["type"].startswith("geographic")}

    def axes(row: sqlite3.Row) -> list[sqlite3.Row]:
        return sorted(axes_by_system[row["coordinate_system_code"],], key=lambda axis: axis["coordinate_system_order"])

    def figure(system: sqlite3.Row) -> tuple[str, float, float]:
        ellipsoid = ellipsoids[datums[system["datum_code"]]["ellipsoid_code"]]
        a, b = ellipsoid["semi_major_axis"], ellipsoid["semi_minor_axis"]
        inverse_flattening = ellipsoid["inv_flattening"] or (0 if a == b else a / (a - b))
        return ellipsoid["name"], db.convert(a, ellipsoid["uom_code"]), inverse_flattening

    shifts = shifts_to_wgs84(db, {code: abs(figure(row)[1] - MODERN_AXIS) < 1 for code, row in geographic.items()})
    shifts_by_datum = defaultdict(list)
    for code, row in geographic.items():
        shifts_by_datum[row["datum_code"]] += shifts[code]

    def shifts_of(system: sqlite3.Row) -> list[Shift]:
        return shifts[system["code"]] or shifts_by_datum[system["datum_code"]]

    def geographic_row(row: sqlite3.Row) -> list:
        datum = datums[row["datum_code"]]
        meridian = meridians[datum["prime_meridian_code"]]
        names = [datum["name"], *(alias["alt_name"] for alias in aliases["geodetic_datum", datum["code"]])]
        name, a, inverse_flattening = figure(row)
        return [
            *opening("G", row, db.area("geodetic_crs", row["code"]), shifts_of(row)),
            datum["code"], "|".join(names), name, numbers(a), numbers(inverse_flattening), meridian["name"],
            numbers(db.convert(meridian["longitude"], meridian["uom_code"])),
            int(db.units[axes(row)[0]["uom_code"]]["name"].startswith("degree")),
        ]

    def projected_row(row: sqlite3.Row) -> list:
        conversion = conversions[row["conversion_code"]]
        given = {
            conversion[f"param{i}_code"]: db.convert(conversion[f"param{i}_value"], conversion[f"param{i}_uom_code"])
            for i in range(1, 8)
        }
        parameters = [next((given[code] for code in codes if code in given), None) for codes in PARAMETERS]
        unit = db.units[axes(row)[0]["uom_code"]]
        return [
            *opening("P", row, db.area("projected_crs", row["code"]), shifts_of(geographic[row["geodetic_crs_code"]])),
            row["geodetic_crs_code"], METHODS.get(conversion["method_code"], f"!{conversion['method_name']}"),
            numbers(*parameters), unit["name"], numbers(unit["conv_factor"]),
            AXES.get(tuple(axis["orientation"] for axis in axes(row)), "EastNorth"),
        ]

    def compound_row(row: sqlite3.Row) -> list:
        unit = db.units[axes(verticals[row["vertical_crs_code"]])[0]["uom_code"]]
        return ["C", row["code"], row["name"], row["deprecated"], row["horiz_crs_code"], numbers(unit["conv_factor"])]

    flat_first = sorted(geographic.values(), key=lambda row: (row["deprecated"], row["type"], row["code"]))
    return [
        *map(geographic_row, flat_first),
        *map(projected_row, db.rows("projected_crs")),
        *map(compound_row, db.rows("compound_crs")),
    ]


def main(database: str, table: str) -> None:
    text = "\n".join("\t".join(map(str, row)) for row in table_rows(Database(database)))
    with open(table, "wb") as file:
        file.write(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main(*sys.argv[1:])
