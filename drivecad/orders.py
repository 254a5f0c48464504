"""From a customer's order file to a verdict on each of its lines."""

from pathlib import Path

from exports.order_report import Order
from ordercode.orders import OrderLine, check_order
from ordercode.tabular import STDIN, TableSource, read_table

__all__ = ["Order", "OrderLine", "check_file"]


def check_file(
    source: TableSource,
    *,
    name: str | None = None,
    column: str | None = None,
    quantity_column: str | None = None,
    encoding: str | None = None,
    known_only: bool = False,
) -> Order:
    """Check an order: a path, "-" for standard input, or a file's bytes with its `name`.

    A column is named by its heading, letter or number. `known_only` leaves out other makers' parts, and counts them.
    Raises InputError for a file that cannot be read.

    >>> order = check_file(b"Code;Qty\\nCRP008-R-S-1000;4 pcs\\n", name="order.csv")
    >>> [(line.row, line.verdict.code, line.quantity) for line in order.lines]
    [(2, 'CRP008-R-S-1000', 4)]
    """
    table = read_table(source, name=name, encoding=encoding)
    checked = check_order(table, column, quantity_column, known_only)
    path = None if isinstance(source, bytes) or source == STDIN else Path(source).absolute()
    return Order(table.name, tuple(checked.remarks), checked.sheets, path, checked.left_out, table.unread)
