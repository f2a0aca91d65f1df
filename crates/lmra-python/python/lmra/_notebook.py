"""A result as a notebook shows it."""

from base64 import b64encode
from html import escape
from typing import Any

Rows = list[dict[str, Any]]

_MOST_ROWS = 12


def view(summary: str, rows: Rows, svg: str | None) -> str:
    parts = [f"<p>{escape(summary)}</p>"]
    if rows:
        body = "".join(_row("td", row.values()) for row in rows[:_MOST_ROWS])
        parts.append(f"<table><thead>{_row('th', rows[0])}</thead><tbody>{body}</tbody></table>")
    if len(rows) > _MOST_ROWS:
        parts.append(f"<p>… and {len(rows) - _MOST_ROWS:,} more rows.</p>")
    if svg:
        parts.append(image(svg))
    return f"<div>{''.join(parts)}</div>"


def image(svg: str) -> str:
    # As an image, the plot keeps its styles to itself, and passes a notebook's sanitiser.
    source = "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
    return f'<img alt="A plot of the result" style="max-width:100%" src="{source}">'


def _row(tag: str, cells: Any) -> str:
    return f"<tr>{''.join(f'<{tag}>{escape(_text(cell))}</{tag}>' for cell in cells)}</tr>"


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.3g}" if abs(cell) < 1000 else f"{cell:.0f}"
    return "" if cell is None else str(cell)
