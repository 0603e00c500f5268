"""Which result rests on which, as SVG. A status shows as a word and a border, and in colour."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from verify.report.html.mathml import text_html
from verify.report.svg.columns import Edge, Layout, Slot, lay_out, without_shortcuts
from verify.report.wording import origin
from verify.results.verdicts import ResultVerdict

_HEIGHT, _GAP, _PASSAGE, _BETWEEN_COLUMNS, _MARGIN = 38, 12, 6, 52, 4
_LEAST_WIDTH = 880
_ARROWHEAD = (
    '<defs><marker id="arrowhead" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" '
    'markerHeight="7" orient="auto-start-reverse"><path d="M0 0L8 4L0 8z"/></marker></defs>'
)

_Frame = tuple[int, int, int]  # left, middle height, width


def dependencies(results: Sequence[ResultVerdict]) -> list[Edge]:
    """From what is used to what uses it, leaving out what a longer path shows."""
    known = {result.id for result in results}
    return without_shortcuts((used, r.id) for r in results for used in r.uses if used in known)


def _width(slot: Slot) -> int:
    return max(66, 14 + 8 * len(slot)) if isinstance(slot, str) else 0


def _frames(layout: Layout) -> tuple[dict[Slot, _Frame], int, int]:
    def room(slot: Slot) -> int:
        return (_HEIGHT if isinstance(slot, str) else _PASSAGE) + _GAP

    height = max((sum(map(room, column)) for column in layout.columns), default=0)
    frames: dict[Slot, _Frame] = {}
    left = _MARGIN
    for column in layout.columns:
        width = max(map(_width, column), default=0)
        spread = (height - sum(map(room, column))) // max(len(column), 1)
        top = 0
        for slot in column:
            frames[slot] = (left, top + (room(slot) + spread) // 2, width)
            top += room(slot) + spread
        left += width + _BETWEEN_COLUMNS
    whole = max(left - _BETWEEN_COLUMNS + _MARGIN, _LEAST_WIDTH)
    left, height = whole, height + _GAP
    for node in layout.apart:
        if left + _width(node) > whole:
            left, height = _MARGIN, height + _HEIGHT + _GAP
        frames[node] = (left, height - (_HEIGHT + _GAP) // 2, _width(node))
        left += _width(node) + _GAP
    return frames, whole, height


def _arrow(edge: Edge, route: Sequence[Slot], frames: dict[Slot, _Frame]) -> str:
    left, middle, width = frames[route[0]]
    path = [f"M{left + width} {middle}"]
    for before, after in pairwise(route):
        (left, start, width), (right, end, across) = frames[before], frames[after]
        half = (left + width + right) // 2
        path.append(f"C{half} {start} {half} {end} {right} {end}")
        if not isinstance(after, str):
            path.append(f"h{across}")
    tip = "end" if route[0] == edge[0] else "start"
    told = text_html(f"{edge[1]} rests on {edge[0]}")
    return (
        f'<path class="edge" d="{"".join(path)}" marker-{tip}="url(#arrowhead)">'
        f"<title>{told}</title></path>"
    )


def _node(result: ResultVerdict, frame: _Frame, address: str) -> str:
    left, middle, width = frame
    centre, ours = left + width // 2, " ours" * bool(origin(result))
    return (
        f'<a class="node {result.status}{ours}" href="{address}">'
        f"<title>{text_html(result.words)}</title>"
        f'<rect x="{left}" y="{middle - _HEIGHT // 2}" width="{width}" height="{_HEIGHT}" rx="6"/>'
        f'<text x="{centre}" y="{middle - 2}">{text_html(result.id)}</text>'
        f'<text class="status" x="{centre}" y="{middle + 12}">{result.status}</text></a>'
    )


def graph_svg(results: Sequence[ResultVerdict], address: Callable[[str], str]) -> str:
    """`address` gives the link for a result's ID."""
    layout = lay_out([result.id for result in results], dependencies(results))
    frames, width, height = _frames(layout)
    drawn = [_arrow(edge, route, frames) for edge, route in layout.routes.items()]
    drawn += [_node(result, frames[result.id], address(result.id)) for result in results]
    return (
        f'<svg class="graph" viewBox="0 0 {width} {height}" role="group" '
        f'aria-label="Dependencies between the results">{_ARROWHEAD}{"".join(drawn)}</svg>'
    )
