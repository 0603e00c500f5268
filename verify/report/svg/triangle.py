"""The triangle of three agents' weights, with the region behind a sequence, as SVG."""

import os
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape

from verify.base.deadline import DEFAULT_TIMEOUT, Deadline
from verify.base.text import printable
from verify.commands.find_weights import outlines_of
from verify.exact import reals
from verify.exact.instance import label
from verify.files.saving import save_text
from verify.report.text.weights import goal_title
from verify.results.finding import Finding
from verify.results.outlines import TRIANGLE, Outline, Shares
from verify.results.ranges import Exact, as_real, shown

_INK, _GRID = "#222222", "#e2e2e2"
_COLOURS = (("#0b5fa5", "#bcd9f2"), ("#b45a00", "#fbd9b0"))  # border and fill, for each run
_HEIGHT = Fraction(866025, 10**6)  # of a triangle with sides of 1
_MAGNIFY_BELOW = Fraction(1, 4)
_LINE = 22


def plot_weights(
    found: Finding | Mapping[str, Finding],
    path: str | os.PathLike[str] | None = None,
    *,
    timeout: float = DEFAULT_TIMEOUT,
) -> str:
    """An SVG picture of what `find_weights` or `find_rules` has `found`, for three agents.

    With a `path`, it is also saved there. Raises `Undecided` after `timeout` seconds.
    """
    deadline = Deadline.of_timeout(timeout)
    if isinstance(found, Finding):
        picture = _one_rule(found, outlines_of(found, deadline))
    else:
        picture = _all_rules([(one, outlines_of(one, deadline)) for one in found.values()])
    if path is not None:
        save_text(path, picture)
    return picture


@dataclass(frozen=True)
class _View:
    """Draws the point `focus` of the plane at (x, y), with `side` pixels to a triangle's side."""

    x: int
    y: int
    side: Fraction
    focus: tuple[Fraction, Fraction] = (Fraction(1, 2), _HEIGHT / 2)

    def at(self, shares: Shares) -> tuple[float, float]:
        across, down = _plane(shares)
        return (
            self.x + float((across - self.focus[0]) * self.side),
            self.y + float((down - self.focus[1]) * self.side),
        )

    def path(self, points: Sequence[Shares]) -> str:
        return "M" + " L".join(f"{x:.2f},{y:.2f}" for x, y in map(self.at, points))


def _plane(shares: Shares) -> tuple[Fraction, Fraction]:
    """Agent 1's corner is at the top, agent 2's on the left and agent 3's on the right."""
    return shares[0] / 2 + shares[2], (1 - shares[0]) * _HEIGHT


def _shares(weights: Sequence[Exact]) -> Shares:
    near = [reals.lower_bound(as_real(weight), 80) for weight in weights]
    return tuple(weight / sum(near) for weight in near)


def _escaped(words: str) -> str:
    # XML has no way to write these two characters.
    safe = printable(words).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")
    return escape(safe, quote=False)


def _text(x: float, y: float, words: str, anchor: str = "start", size: int = 14) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}"'
    return f"<text {place}>{_escaped(words)}</text>"


def _cut(words: str, most: int) -> str:
    return words if len(words) <= most else words[: most - 1] + "…"


def _document(width: int, height: int, title: str, parts: Sequence[str]) -> str:
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="sans-serif" fill="{_INK}" role="img">',
            f"<title>{_escaped(title)}</title>",
            f'<rect width="{width}" height="{height}" fill="white"/>',
            _text(width / 2, 32, _cut(title, width // 10), "middle", 17),
            *parts,
            "</svg>\n",
        ]
    )


def _triangle(view: _View, agents: Sequence[str], size: int, longest: int) -> Iterator[str]:
    for agent in range(3):
        for tenths in range(1, 10):
            share = Fraction(tenths, 10)
            ends = [
                tuple(share if i == agent else (1 - share) * (i == other) for i in range(3))
                for other in range(3)
                if other != agent
            ]
            yield f'<path d="{view.path(ends)}" stroke="{_GRID}" fill="none"/>'
    yield f'<path d="{view.path(TRIANGLE)} Z" stroke="#999999" fill="none"/>'
    for agent, (anchor, right, down) in enumerate(
        [("middle", 0, -9), ("start", -14, 19), ("end", 14, 19)]
    ):
        x, y = view.at(TRIANGLE[agent])
        yield _text(x + right, y + down, _cut(label("agent", agents, agent), longest), anchor, size)


def _regions(view: _View, finding: Finding, shapes: Sequence[Outline], dot: float) -> Iterator[str]:
    for shape, (_, fill) in zip(shapes, _COLOURS, strict=False):
        if shape.polygons:
            path = " ".join(f"{view.path(polygon)} Z" for polygon in shape.polygons)
            yield f'<path class="region" d="{path}" fill="{fill}" fill-opacity="0.85"/>'
    for shape, (colour, _) in zip(shapes, _COLOURS, strict=False):
        for start, end, included in shape.borders:
            style = 'stroke-linecap="round"' if included else 'stroke-dasharray="5 4"'
            width = 2 * dot + 3 if start == end else 1.8
            stroke = f'stroke="{colour}" stroke-width="{width}" {style}'
            yield f'<path d="{view.path([start, end])}" {stroke}/>'
    points = [_shares(weights) for weights in (finding.weights, finding.raised) if weights]
    if len(points) == 2:
        yield f'<path d="{view.path(points)}" stroke="{_INK}" stroke-width="1.2"/>'
    for point, (colour, _) in zip(points, _COLOURS, strict=False):
        x, y = view.at(point)
        yield f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{dot}" fill="{colour}" stroke="white"/>'


def _magnified(finding: Finding, shapes: Sequence[Outline], whole: _View) -> Iterator[str]:
    """A second look at regions that are small, in a frame beside the triangle."""
    corners = [_plane(end) for shape in shapes for border in shape.borders for end in border[:2]]
    if not corners:
        return
    across, down = ([corner[axis] for corner in corners] for axis in (0, 1))
    extent = max(max(across) - min(across), max(down) - min(down))
    if not Fraction(1, 10**18) < extent < _MAGNIFY_BELOW:
        return
    focus = (max(across) + min(across)) / 2, (max(down) + min(down)) / 2
    view = _View(740, whole.y, 290 / extent, focus)
    frame = 'fill="none" stroke="#666666"'
    yield f'<rect x="570" y="{view.y - 170}" width="340" height="340" {frame}/>'
    yield from _regions(view, finding, shapes, 4.5)
    times = view.side / whole.side
    yield _text(
        view.x, view.y + 192, f"magnified {float(times):,.{int(times < 10)}f} times", "middle", 13
    )
    half = max(float(170 / times), 7)
    x, y = (
        centre + float((to - at) * whole.side) - half
        for centre, to, at in zip((whole.x, whole.y), focus, whole.focus, strict=True)
    )
    yield f'<rect x="{x:.2f}" y="{y:.2f}" width="{2 * half:.2f}" height="{2 * half:.2f}" {frame}/>'


def _legend(finding: Finding, top: int, width: int, weights: bool) -> tuple[list[str], int]:
    """Its parts, and where the picture can end."""
    parts = []
    runs = [(finding.sequence, finding.weights), (finding.then, finding.raised)]
    for (run, values), (colour, fill) in zip(runs, _COLOURS, strict=True):
        if run:
            picks = ", ".join(finding.agents[agent - 1] for agent in run[:100])
            words = _cut(picks, width // 18) + (
                f" ({len(run):,} turns)" * (len(picks) > width // 18)
            )
            if values and weights:
                words += f"   ● {' : '.join(map(shown, values))}"
            paint = f'fill="{fill}" stroke="{colour}"'
            parts.append(f'<rect x="30" y="{top - 12}" width="22" height="14" {paint}/>')
            parts.append(_text(62, top, _cut(words, width // 8 - 8)))
            top += _LINE
    hint = "A weight grows towards its agent's corner."
    hint += " Solid edges belong to a region and dashed ones do not."
    if finding.raised_agent:
        who = _cut(label("agent", finding.agents, finding.raised_agent - 1), 40)
        hint += f" A rise for {who} moves the weights straight towards that corner."
    for line in textwrap.wrap(hint, (width - 60) // 7):
        parts.append(_text(30, top + 4, line, size=12))
        top += 17
    return parts, top + 8


def _one_rule(finding: Finding, shapes: Sequence[Outline]) -> str:
    view = _View(280, 284, Fraction(480))
    closer = list(_magnified(finding, shapes, view))
    width = 940 if closer else 560
    legend, height = _legend(finding, 548, width, weights=True)
    title = (
        f"{'No weights' if finding.realizable is False else 'Weights'} for {goal_title(finding)}"
    )
    triangle = [
        *_triangle(view, finding.agents, 14, 26),
        *_regions(view, finding, shapes, 3 if closer else 4.5),
    ]
    return _document(width, height, title, [*triangle, *closer, *legend])


def _all_rules(panels: Sequence[tuple[Finding, Sequence[Outline]]]) -> str:
    parts: list[str] = []
    for place, (finding, shapes) in enumerate(panels):
        view = _View(160 + place % 3 * 310, 190 + place // 3 * 310, Fraction(260))
        parts += [*_triangle(view, finding.agents, 11, 16), *_regions(view, finding, shapes, 3)]
        verdict = {True: " : ".join(map(shown, finding.weights)), False: "none", None: "unknown"}
        caption = f"{finding.rule}: {verdict[finding.realizable]}"
        parts.append(_text(view.x, view.y + 154, _cut(caption, 36), "middle"))
    legend, height = _legend(panels[0][0], 70 + -(-len(panels) // 3) * 310, 940, weights=False)
    return _document(940, height, "Weights for each rule", [*parts, *legend])
