"""A directed graph in columns, with arrows that point right wherever no cycle prevents it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import TypeAlias

Edge: TypeAlias = tuple[str, str]
# A node, or the place where an edge passes through a column.
Slot: TypeAlias = str | tuple[Edge, int]

_SWEEPS = 12


@dataclass(frozen=True)
class Layout:
    """`routes` has each edge's slots from left to right. `apart` has the nodes with no edge."""

    columns: list[list[Slot]]
    routes: dict[Edge, list[Slot]]
    apart: list[str]


def _reaches(edges: Iterable[Edge], start: str, end: str) -> bool:
    arrows, seen, waiting = list(edges), {start}, [start]
    while waiting:
        node = waiting.pop()
        new = {head for tail, head in arrows if tail == node} - seen
        seen |= new
        waiting += new
    return end in seen


def without_shortcuts(edges: Iterable[Edge]) -> list[Edge]:
    """Edges that connect the same pairs by paths, none of which the others imply."""
    kept = list(dict.fromkeys(edges))
    for edge in list(kept):
        others = [other for other in kept if other != edge]
        if _reaches(others, *edge):
            kept = others
    return kept


def _depths(nodes: Sequence[str], edges: Sequence[Edge]) -> dict[str, int]:
    forward: list[Edge] = []
    for tail, head in edges:
        # Two results can rest on parts of each other.
        forward.append((head, tail) if _reaches(forward, head, tail) else (tail, head))
    depth = dict.fromkeys(nodes, 0)
    for _ in nodes:
        for tail, head in forward:
            depth[head] = max(depth[head], depth[tail] + 1)
    for node in sorted(nodes, key=depth.__getitem__, reverse=True):
        if all(head != node for _, head in forward):
            depth[node] = min(depth[head] for tail, head in forward if tail == node) - 1
    return depth


def _crossings(columns: Sequence[Sequence[Slot]], links: Sequence[tuple[Slot, Slot]]) -> int:
    place = {slot: (x, y) for x, column in enumerate(columns) for y, slot in enumerate(column)}
    ends = [(place[left], place[right]) for left, right in links]
    return sum(a[0] == c[0] and a < c and b > d for a, b in ends for c, d in ends)


def _untangled(columns: list[list[Slot]], links: Sequence[tuple[Slot, Slot]]) -> list[list[Slot]]:
    """Moves each slot to the mean height of its neighbours, sweeping right and left in turn."""
    best = columns
    for sweep in range(_SWEEPS):
        columns = [list(column) for column in columns]
        pairs = [pair[::-1] for pair in links] if sweep % 2 else links
        for fixed, moving in pairwise(columns[::-1] if sweep % 2 else columns):
            height = {slot: (y + 1) / (len(fixed) + 1) for y, slot in enumerate(fixed)}
            wanted = {
                slot: fmean(
                    [height[other] for other, own in pairs if own == slot]
                    or [(y + 1) / (len(moving) + 1)]
                )
                for y, slot in enumerate(moving)
            }
            moving.sort(key=wanted.__getitem__)
        best = min(best, columns, key=lambda order: _crossings(order, links))
    return best


def lay_out(nodes: Sequence[str], edges: Sequence[Edge]) -> Layout:
    joined = [node for node in nodes if any(node in edge for edge in edges)]
    depth = _depths(joined, edges)
    columns: list[list[Slot]] = [[] for _ in range(max(depth.values(), default=-1) + 1)]
    for node in joined:
        columns[depth[node]].append(node)
    routes: dict[Edge, list[Slot]] = {}
    for edge in edges:
        left, right = sorted(edge, key=depth.__getitem__)
        passes = [(edge, column) for column in range(depth[left] + 1, depth[right])]
        for slot in passes:
            columns[slot[1]].append(slot)
        routes[edge] = [left, *passes, right]
    links = [link for route in routes.values() for link in pairwise(route)]
    return Layout(_untangled(columns, links), routes, [n for n in nodes if n not in joined])
