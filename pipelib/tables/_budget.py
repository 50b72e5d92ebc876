"""The tables of an appraisal: lines of cost, and volumes by year."""

import re

from pipelib.tables._columns import Column, Table, find_table, read_table
from pipelib.tables._grid import File, naming
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase

TABLE_NAME = re.compile(r"(?i).+\.(csv|tsv|txt|xlsx|xlsm)")
_YEAR = "year|ano|anio|gestion"
_LINES = {
    phrase("name"): Column("name|nombre|concepto|descripcion|description|detalle;item|partida"),
    phrase("price"): Column("price|precio|unit cost|costo unitario", required=False),
    phrase("amount"): Column(
        "amount|monto|importe;total;^(?!.*unit).*(cost|costo|valor)", required=False
    ),
    phrase("share"): Column("share|porcentaje|fraccion|proporcion", required=False),
    phrase("of"): Column("^(of|de|sobre)$", required=False),
    phrase("year"): Column(f"^({_YEAR})", required=False),
}


def read_cost_lines(path: File) -> list[dict[str, str]]:
    """Read lines of cost from a ``path``: a name, with an amount, a share, or a price and its ``of``."""
    with naming(path):
        table = find_table(path, _LINES, fewest=1)
        if (
            "of" not in table.headings
        ):  # a unit price beside its quantity and total is only a remark
            table = find_table(path, {x: _LINES[x] for x in _LINES if x != "price"}, fewest=1)
        table.account()
        columns = {name: _with_unit(table, name) for name in table.columns}
        rows = zip(*columns.values(), strict=True)
        return [
            {name: cell for name, cell in zip(columns, row, strict=True) if cell} for row in rows
        ]


def read_volumes(path: File) -> dict[str, str]:
    """Read a flow for each year from a ``path``, as the text of each by that of its year."""
    columns = {
        "year": Column(_YEAR),
        phrase("volume"): Column("volume|volumen|flow|caudal|demanda?"),
    }
    with naming(path):
        table = read_table(path, columns, fewest=1)
        volumes = dict(zip(table.columns["year"], _with_unit(table, "volume"), strict=True))
        if len(volumes) < len(table.rows):
            raise InputError("a year is given twice. Keep one row for each.")
        return volumes


def _with_unit(table: Table, name: str) -> list[str]:
    """Return a column's cells, with its heading's unit after each one that is a bare number."""
    unit = re.search(r"[(\[](.+)[)\]]|\b(?:en|in) (\S+)$|(%)", table.headings.get(name, ""))
    if not unit or name in ("name", "of", "year"):
        return table.columns[name]
    suffix = "".join(unit.groups(default=""))
    bare = re.compile(r"[-+−]?[\d.,'’ ]+([eE][-+]?\d+)?")
    return [f"{cell} {suffix}" if bare.fullmatch(cell) else cell for cell in table.columns[name]]
