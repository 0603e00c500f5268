"""The dependency graph loses no dependency, invents none, and draws no node over another."""

import itertools
import random

import pytest
from report.markup import classed, parsed

from verify import PartVerdict, ResultVerdict, Status
from verify.report.svg.dependencies import dependencies, graph_svg


def closure(edges):
    pairs = set(edges)
    while new := {(a, d) for a, b in pairs for c, d in pairs if b == c} - pairs:
        pairs |= new
    return {(a, b) for a, b in pairs if a != b}


def random_results(seed):
    """Cycles included: two results can rest on parts of each other."""
    chance = random.Random(seed)
    names = [f"result-{'x' * chance.randrange(9)}{n}" for n in range(chance.randint(1, 12))]
    uses = [tuple(other for other in names if chance.random() < 0.15) for _ in names]
    return [
        ResultVerdict(name, "Theorem", "", (PartVerdict(name, Status.PROVED, uses=used),))
        for name, used in zip(names, uses, strict=True)
    ]


def check_graph(results):
    edges = dependencies(results)
    assert closure(edges) == closure((used, one.id) for one in results for used in one.uses)
    assert all(edge not in closure(set(edges) - {edge}) for edge in edges)
    svg = parsed(graph_svg(results, lambda id: f"#{id}"))
    _, _, width, height = map(int, svg.get("viewBox").split())
    boxes = {
        node.find("text").text: [
            int(node.find("rect").get(k)) for k in ("x", "y", "width", "height")
        ]
        for node in classed(svg, "node")
    }
    assert list(boxes) == [result.id for result in results]
    assert all(0 <= x <= width - w and 0 <= y <= height - h for x, y, w, h in boxes.values())
    for (x, y, w, h), (x2, y2, w2, h2) in itertools.combinations(boxes.values(), 2):
        assert x + w <= x2 or x2 + w2 <= x or y + h <= y2 or y2 + h2 <= y
    for arrow, (used, user) in zip(classed(svg, "edge"), edges, strict=True):
        path = arrow.get("d")
        start, end = path[1 : path.index("C")].split(), path.split()[-2:]
        tail, head = (start, end) if arrow.get("marker-end") else (end, start)
        for point, name in ((tail, used), (head, user)):
            x, y, w, h = boxes[name]
            assert int(point[0]) in (x, x + w) and y < int(point[1]) < y + h


def test_the_paper(paper_run):
    check_graph(paper_run.results)
    assert ("3.2", "4.4") in dependencies(paper_run.results)
    assert ("3.2", "4.5") not in dependencies(paper_run.results)


@pytest.mark.parametrize("seed", range(40))
def test_random_graphs(seed):
    check_graph(random_results(seed))
