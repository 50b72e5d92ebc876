"""Each row, column, sheet and zero of a file is used, refused or mentioned."""

import json
import warnings
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipelib import Gas, InputError, InputWarning, read_composition, read_profile, tables
from pipelib._paths import ROOT

pytestmark = pytest.mark.filterwarnings("error::pipelib.InputWarning")

DEGREE = 111_319.49  # m along the equator


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "t").write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "t"

    return save


def heard(reader, path):
    """Return what a reader makes of a file, and all that it says."""
    with warnings.catch_warnings(record=True, action="always") as noted:
        return reader(path), "\n".join(str(note.message) for note in noted)


def points(heights, step):
    return [(i * step / DEGREE, 0, z) for i, z in enumerate(heights)]


def lines(*pieces):
    return json.dumps({"type": "MultiLineString", "coordinates": pieces})


FORMS = {
    "map": lambda z, step: lines(points(z, step)),
    "globe": lambda z, step: (
        "lon,lat,ele (m)\n" + "\n".join(f"{x:.9f},{y},{h}" for x, y, h in points(z, step))
    ),
    "survey": lambda z, step: (
        "x (m),y (m),z (m)\n" + "\n".join(f"5,{i * step},{h}" for i, h in enumerate(z))
    ),
    "distance": lambda z, step: (
        "distance (m),z (m)\n" + "\n".join(f"{i * step},{h}" for i, h in enumerate(z))
    ),
}
SLOPE = list(range(600, 660, 5))


@pytest.mark.parametrize("form", FORMS)
class TestZeros:
    @pytest.mark.parametrize("step", [20, 900, 40_000])
    def test_among_real_elevations_they_are_missing(self, saved, form, step):
        holed = [*SLOPE[:4], 0, 0, *SLOPE[6:]]
        with pytest.warns(InputWarning, match="zero that stands for none.*2 in all"):
            route = read_profile(saved(FORMS[form](holed, step)))
        assert route.elevation.m == pytest.approx(SLOPE)

    @pytest.mark.parametrize("zeros", [1, 5])
    def test_a_long_end_of_them_is_refused(self, saved, form, zeros):
        with pytest.raises(InputError, match=f"{zeros} of its points have no elevation.*0.1"):
            read_profile(saved(FORMS[form](SLOPE + [0] * zeros, 2500)))

    def test_a_receivers_first_fixes_cost_no_good_point(self, saved, form):
        route, told = heard(read_profile, saved(FORMS[form]([0, 0] + [90] * 20, 25)))
        assert route.elevation.m.tolist() == [90] * 22
        assert "2 in all" in told and "spike" not in told

    @pytest.mark.parametrize(
        "heights", [[60, 41, 22, 0], [0, 0, 0, 3, 8, 20], [4, 0, 2, 0, -6, -30], [9, 9, 0, 9]]
    )
    def test_a_coast_is_still_possible(self, saved, form, heights):
        assert read_profile(saved(FORMS[form](heights, 400))).elevation.m.tolist() == heights

    def test_a_long_fall_to_the_sea_stands_with_a_word(self, saved, form):
        heights = [4100, 3900, 2600, 1100, 0]
        with pytest.warns(InputWarning, match="exactly zero"):
            assert read_profile(saved(FORMS[form](heights, 30_000))).rise.m == -4100


@pytest.mark.parametrize("blank", ["", "n/a", "-"])
def test_a_point_with_no_elevation_keeps_its_place(saved, blank):
    with pytest.warns(InputWarning, match="take it from their neighbours"):
        route = read_profile(saved(FORMS["globe"]([*SLOPE[:3], blank, *SLOPE[4:]], 500)))
    assert route.elevation.m == pytest.approx(SLOPE)
    for heights in ([*SLOPE, blank], [blank] * 3):
        with pytest.raises(InputError, match="no elevation"):
            read_profile(saved(FORMS["globe"](heights, 500)))


def test_a_total_or_a_comment_under_coordinates_is_no_point(saved):
    text = f"name,{HEAD}\nA,1,5,70\n# B,3,5,\nC,1.01,5,75\nTotal,2.01,10,145"
    assert read_profile(saved(text)).elevation.m.tolist() == [70, 75]


def test_text_before_a_map_is_named_as_the_cause(saved):
    with pytest.raises(InputError, match="other text before its map"):
        read_profile(saved("// route\n" + FORMS["map"](SLOPE, 500)))


def test_a_typed_route_may_start_from_a_datum(saved):
    assert read_profile(saved(FORMS["distance"]([0, 300, 450, 200, 90], 9000))).rise.m == 90


@pytest.mark.parametrize("form", ["survey", "distance"])
@pytest.mark.parametrize("at", [0, 2, 4])
def test_a_short_steep_step_keeps_the_length_the_ends_and_every_point(saved, form, at):
    x = np.cumsum([0, *np.insert([1500] * 4, at, 2)])
    z = 40 - 3 * np.arange(6) - 5 * (np.arange(6) > at)
    header, east = ("x (m),y (m)", "7,") if form == "survey" else ("distance (m)", "")
    text = f"{header},z (m)\n" + "\n".join(f"{east}{a},{b}" for a, b in zip(x, z, strict=True))
    with pytest.warns(InputWarning, match=f"row {at + 3}: .* −8 m in 2 m"):
        route = read_profile(saved(text))
    assert route.distance.m_as("m") == pytest.approx(x)
    assert route.elevation.m[[0, -1]].tolist() == [40, 20]
    assert np.all(abs(np.diff(route.elevation.m)) <= np.diff(x))


@pytest.mark.parametrize("rows", ["0,5\n3,20\n7,31\n9,60", "0,500\n4000,510\n4001,5100\n90000,520"])
def test_steps_that_point_to_a_wrong_unit_or_a_slip_are_refused(saved, rows):
    with pytest.raises(InputError, match="the elevation changes by"):
        read_profile(saved(f"distance (m),elevation (m)\n{rows}"))


HEAD = "lat,lon,ele (m)"
ONE, NEAR = ("1.00,5,70", "1.01,5,75"), ("1.0101,5,75", "1.02,5,80")
AWAY = "1.2,5,60", "1.21,5,66"


def two_tracks(second):
    def marked(head, one, other):
        return [f"{HEAD},{head}", *map("{},{}".format, ONE + second, one + other)]

    return {
        "header": [HEAD, *ONE, "", HEAD, *second],
        "name": marked("track_name", "aa", "bb"),
        "flag": marked("new_track", "10", "10"),
        "type": marked("type", "TT", "RR"),
    }


@pytest.mark.parametrize("mark", two_tracks(AWAY))
def test_two_tracks_in_a_table_are_two_lines(saved, mark):
    with pytest.raises(InputError, match=r"row \d starts another line, 21.1\d km"):
        read_profile(saved("\n".join(two_tracks(AWAY)[mark])))
    joined = read_profile(saved("\n".join(two_tracks(NEAR)[mark])))
    assert joined.length.m == pytest.approx(2.21, abs=0.005)


def test_a_break_that_may_be_only_a_page_or_a_blank_row_is_mentioned(saved):
    for rows in ([*ONE, "", *AWAY], [*ONE, HEAD, "1.02,5,80"]):
        with pytest.warns(InputWarning, match="row 5 may start another line"):
            read_profile(saved("\n".join([HEAD, *rows])))
    head = "x (m),y (m),z (m)"
    with pytest.raises(InputError, match="row 5 starts another line"):
        read_profile(saved(f"{head}\n0,0,5\n0,90,6\n{head}\n900,0,5\n900,80,7"))


def test_a_sketch_beside_the_track_is_left_out(saved):
    track = points([310, 314, 319, 325], 1000)
    with pytest.warns(InputWarning, match="no elevations and do not join"):
        route = read_profile(saved(lines([track[0][:2], track[-1][:2]], track)))
    assert (route.length.m, route.rise.m) == pytest.approx((3, 15))


def test_one_column_in_two_units(saved):
    text = "distance (mi),distance (km),elev (ft),elev (m)\n0,0,1000,305\n3.11,5,1200,{}"
    route = read_profile(saved(text.format(366)))
    assert (route.length.m, route.rise.m) == (5, 61)
    for wrong in (text.format(380), text.format(366).replace("(ft)", "(m)")):
        with pytest.raises(InputError, match="could each be the"):
            read_profile(saved(wrong))


def test_american_stations(saved):
    rows = "\n0+00,200\n12+50.5,215\n52+80,190"
    with pytest.warns(InputWarning, match="taken to be in feet"):
        route = read_profile(saved("Station,Elev (ft)" + rows))
    assert (route.length.m, route.rise.m) == pytest.approx((1.609344, -3.048))
    with pytest.raises(InputError, match=r"row 2: .*'Station \(ft\)'"):
        read_profile(saved("Station,Elev (m)" + rows))


@pytest.mark.parametrize(
    "header", ["Capacity (gpm),TDH (ft)", "Gasto gpm,ADT pies", "Capacidad (gpm),Total head (ft)"]
)
def test_a_pump_makers_headings(saved, header):
    text = f"{header},NPSH head (ft)\n0,500,4\n100,480,5\n200,400,9"
    with pytest.warns(InputWarning, match="not read: 'NPSH head"):
        curve = tables.read_pump_curve(saved(text))
    assert (curve.flow.m[1], curve.head.m[0]) == pytest.approx((22.71247, 152.4))


@pytest.mark.parametrize(
    "header",
    ["Q (mil bpd),H (m)", "Q (MM bbl/d),H (m)", "Q (k bbl/d),H (m)", "Q (gpm),H (mil pies)"],
)
def test_a_multiplier_in_a_heading_is_not_lost(saved, header):
    with pytest.raises(InputError, match="scales its numbers"):
        tables.read_pump_curve(saved(f"{header}\n0,5\n1,4\n2,3"))


def zipped(path, **members):
    with zipfile.ZipFile(path, "w") as archive:
        for suffix, text in members.items():
            archive.writestr(f"{suffix}.{suffix.rstrip('2')}", text)
    return path


def test_shapefiles_and_drawings_get_advice_that_fits(saved, tmp_path):
    drawing = "999\r\nmade by hand\r\n  0\r\nSECTION\r\n  2\r\nENTITIES\r\n"
    starts = (9994).to_bytes(4, "big") + bytes(96), b"AC1032\0\0", drawing, drawing[19:]
    for content in (*starts, zipped(tmp_path / "z", shp="", dbf="").read_bytes()):
        with pytest.raises(InputError, match="export the line .* GeoJSON or KML"):
            read_profile(saved(content))


def test_a_second_map_in_a_kmz_is_mentioned(tmp_path):
    kml = "<kml><LineString><coordinates>0,0,5 0,1,9</coordinates></LineString></kml>"
    with pytest.warns(InputWarning, match="only 'kml.kml' in it was read, and not 'kml2.kml'"):
        read_profile(zipped(tmp_path / "z.kmz", kml=kml, kml2=kml))


@pytest.fixture
def book(tmp_path):
    def save(rows, change):
        made = openpyxl.Workbook()
        for row in rows:
            made.active.append(row)
        change(made.active)
        made.save(tmp_path / "t.xlsx")
        return tmp_path / "t.xlsx"

    return save


def hide_columns(first, last):
    return lambda sheet: sheet.column_dimensions.group(first, last, hidden=True)


def hide_row(row):
    return lambda sheet: sheet.row_dimensions.group(row, hidden=True)


ROUTE = [["km", "Cota (m)", "old", "Altura (m)"], [0, 7, 1, 2800], [2, 7, 1, 2500], [6, 7, 1, 2700]]


def test_hidden_cells_are_left_out_and_mentioned(book):
    with pytest.warns(InputWarning, match="hidden columns were left out: 'B', 'C'"):
        route = read_profile(book(ROUTE, hide_columns("B", "C")))
    assert route.elevation.m.tolist() == [2800, 2500, 2700]
    with pytest.warns(InputWarning, match="rows were left out: 3"):
        assert read_profile(book([row[::3] for row in ROUTE], hide_row(3))).distance.m.size == 2
    gas = [["gas", "May", "June"], ["C1", 90, 96], ["C2", 10, 4]]
    with pytest.warns(InputWarning, match="hidden columns were left out: 'B'"):
        assert read_composition(book(gas, hide_columns("B", "B")))["C1"] == 0.96
    assert read_profile(book([row[::3] for row in ROUTE], hide_columns("F", "H"))).rise.m == -100


def test_a_refusal_names_what_is_hidden(book):
    with pytest.raises(InputError, match="Use a header.*hidden columns were left out: 'A'"):
        read_profile(book(ROUTE, hide_columns("A", "A")))
    with pytest.raises(InputError, match="sums to 90 %.*rows were left out: 3"):
        read_composition(book([["gas", "mol %"], ["C1", 90], ["C2", 10]], hide_row(3)))


@pytest.mark.parametrize("state, told", [("visible", "and not 'Old'"), ("hidden", "out: 'Old'")])
def test_another_sheet_is_mentioned(book, state, told):
    def add(sheet):
        other = sheet.parent.create_sheet("Old")
        other["A1"], other.sheet_state = "second half of the route", state

    with pytest.warns(InputWarning, match=told):
        read_profile(book([row[::3] for row in ROUTE], add))


ENGINES = "model;power (hp);rpm"


@pytest.mark.parametrize(
    "reader, text, told",
    [
        (tables.read_engines, f"{ENGINES};derate\nA;900;1000;0,8", "not read: 'derate'"),
        (tables.read_engines, f"{ENGINES}\nA;900;1000;12", "columns were not read: 4"),
        (tables.read_engines, f"{ENGINES}\nA;900;1000\nB;;\nC;tbd;", "left out: 3, 4"),
        (tables.read_engines, f"B;700;1200\n{ENGINES}\nA;900;1000", "above the header.*: 1"),
        (read_profile, "km,cota (m),bore (in)\n0,5,8\n3,6,8", "not read: 'bore"),
        (read_profile, "km,cota (m),pump\n0,5,yes\n3,6,no", "not read: 'pump'"),
        (tables.read_stations, "km,cota (m),pump\n0,5,yes\n3,6,yes", "its pump was left out"),
        (tables.read_stations, f"{HEAD},name\n1,5,7,A\n1,5,7,B\n2,5,9,C", "left out: 3"),
        (read_profile, "km,cota (m)\n0,3.900\n9,3.850", "'3.900' is read as 3.9.*means 3900"),
        (read_profile, "km;cota (m)\n0;3,900\n9;3,850", "'3,900' is read as 3.9.*means 3900"),
        (read_composition, "gas,mol %,wt %\nC1,90,83\nC2,10,17", "not read: 'wt %'"),
        (read_composition, "gas,May,June\nC1,90,40\nC2,10,3", "not read: 'June'"),
        (read_composition, "gas,mol %\nC1,90\n,0.4\nC2,9.6", "passed over: '0.4'"),
        (read_composition, "gas,mol %\nC1,90\nC2,10\nTotal,100\nGlycol,0.2", "over: 'Glycol'"),
    ],
)
def test_what_is_not_used_is_mentioned(saved, reader, text, told):
    with pytest.warns(InputWarning, match=told):
        reader(saved(text))


@given(st.integers(0, 4), st.integers(0, 3), st.sampled_from(["", "0", "77", "x", "1,5", "9 ft"]))
def test_no_cell_of_a_route_changes_unnoticed(tmp_path_factory, row, column, cell):
    rows = [["km", "cota (m)", "", ""], *([str(3 * i + 1), str(500 + i), "", ""] for i in range(4))]
    if rows[row][column] == cell or row == 0 and column > 1:
        return  # the same table, or a heading over nothing
    rows[row][column] = cell
    path = tmp_path_factory.mktemp("route") / "t.csv"
    path.write_text("\n".join(";".join(each) for each in rows), encoding="utf-8")
    try:
        route, told = heard(read_profile, path)
    except InputError as error:
        assert str(error).startswith("t.csv: ")
    else:
        read = route.distance.m.tolist(), route.elevation.m.tolist()
        assert told or read != ([1, 4, 7, 10], [500, 501, 502, 503])


def test_a_laboratorys_sheet_as_it_comes(saved):
    rows = (
        "Componente;% molar|Presión de muestreo;850|Oxígeno + Argón;0,01|Metanol;0,000|Metano;93,79"
        "|Etano;6|Ciclopentano;0,02|Benceno (C6H6);0,03|Metilciclohexano;0,04|m+p-Xilenos;0,05"
        "|Otros octanos;0,05|Undecanos;0,01|Gravedad específica;0,6|Poder calorífico (BTU/pc);1050"
    )
    found, told = heard(read_composition, saved(rows.replace("|", "\n")))
    percent = {"C1": 93.79, "C2": 6, "nC5": 0.02, "C6": 0.03, "C7": 0.04, "C8": 0.1}
    percent |= {"C10": 0.01, "O2": 0.01}
    assert found == pytest.approx({key: x / 100 for key, x in percent.items()})
    assert told.count("is counted as") == 7
    assert "passed over: 'Presión de muestreo', 'Gravedad específica', 'Poder calorífico" in told


def test_a_formula_settles_a_misspelt_name_but_not_a_wrong_one(saved):
    text = 'gas,mol %\n"Metan, CH4",90\nEthan (C2H6),6\n"Isobutan, C4H10",4'
    found, told = heard(read_composition, saved(text))
    assert Gas(found).molar_mass.m == pytest.approx(
        0.9 * 16.042 + 0.06 * 30.069 + 0.04 * 58.122, 1e-4
    )
    assert "iC4" in found and told.count("is counted as") == 3
    for name in ("Propan, C2H6", "Glycol, C2H6", "Ethan"):
        with pytest.raises(InputError, match="row 3: .*not a known component"):
            read_composition(saved(f'gas,mol %\nC1,90\n"{name}",10'))


def test_our_own_tables_need_no_mention():
    readers = {
        "gas*": read_composition,
        "route": read_profile,
        "stations": tables.read_stations,
        "pump*": tables.read_pump_curve,
        "dose*": tables.read_dose_curve,
        "frames": tables.read_frames,
        "engines": tables.read_engines,
        "cylinders": tables.read_cylinders,
    }
    for name, reader in readers.items():
        # The trunk's analysis is a worksheet, which its notebook reads column by column.
        files = [x for x in (ROOT / "data").rglob(f"{name}.csv") if x.stem != "gas_trunk"]
        assert {heard(reader, file)[1] for file in files} == {""}
