import os
import random
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path
from xml.etree import ElementTree

import pytest
from weights.cases import random_problem
from weights.direct import NOTIONS, Problem

from verify import InputError, find_rules, find_weights, plot_weights
from verify.base.deadline import Deadline
from verify.exact.rules import parse_rule
from verify.judge.notions import property_of
from verify.judge.weights.question import Query
from verify.search.weights.outline import outline

pytestmark = pytest.mark.usefixtures("in_process")
SVG = "{http://www.w3.org/2000/svg}"


def side(a, b, point):
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def inside(polygon, point):
    sides = [side(a, b, point) for a, b in pairwise([*polygon, polygon[0]])]
    return min(sides) >= 0 or max(sides) <= 0


def check_outline(problem):
    goal = property_of(problem.goal) if problem.goal in NOTIONS else parse_rule(problem.goal)
    question = Query(3, (tuple(a - 1 for a in problem.sequence),), None, problem.ties)
    shape = outline(question, goal, Deadline.after(60))
    assert bool(shape.borders) == problem.possible()
    for weights in product([1, 2, 3, 4, 6, 9, 20], repeat=3):
        point = tuple(Fraction(weight, sum(weights)) for weight in weights)
        on = [
            border
            for border in shape.borders
            if not side(*border[:2], point) and min(border[:2]) <= point <= max(border[:2])
        ]
        if not on:
            assert any(inside(one, point) for one in shape.polygons) == problem.met_by(weights)
        for border in on:
            if point not in border[:2] or border.start == border.end:
                assert border.included == problem.met_by(weights)


@pytest.mark.parametrize("goal", ["jefferson", "hill", "quota", "wwef1", "wprop1"])
def test_the_drawn_region_is_the_true_one(goal):
    rng = random.Random(goal)
    problems = (random_problem(rng, goal, rise=False) for _ in range(24 if goal == "quota" else 8))
    for problem in (problem for problem in problems if problem.agents == 3):
        check_outline(problem)


@pytest.mark.parametrize(
    ("rule", "sequence"),
    [
        ("quota", [1, 1, 1, 1, 1, 3, 1]),  # not convex
        ("jefferson", [1, 2, 2, 1, 3]),  # a segment
        ("jefferson", [1, 2, 3, 3, 2, 1]),  # a point
    ],
)
def test_odd_shapes(rule, sequence):
    check_outline(Problem(rule, sequence, 3, "any"))


def test_both_regions_of_a_rise():
    found = find_weights("1,2,1,3,1", "webster", then="1,1,2,3,1", raised_agent=1)
    root = ElementTree.fromstring(plot_weights(found))
    assert len({p.get("fill") for p in root.iter(f"{SVG}path") if p.get("class") == "region"}) == 2
    assert "9 : 3 : 2" in "".join(root.itertext())


def test_names_stay_text():
    names = ["<script>x</script>", 'a&b "c"', "]]>\x07\uffff"]
    sequence = [names[at] for at in (0, 1, 0, 2, 0)]
    for found in (find_weights(sequence, "f(t)=t+1 if t<9 else t+1/2"), find_rules(sequence)):
        root = ElementTree.fromstring(plot_weights(found).encode())
        tags = {element.tag.removeprefix(SVG) for element in root.iter()}
        assert tags == {"svg", "title", "rect", "text", "path", "circle"}
        assert 'a&b "c"' in [element.text for element in root.iter(f"{SVG}text")]


def test_a_failed_write_keeps_the_old_picture(tmp_path, monkeypatch):
    found, path = find_weights("1,2,1,3,1", "webster"), tmp_path / "region.svg"
    path.write_text("old")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", disk_full)
        with pytest.raises(InputError, match=r"region\.svg: no space left"):
            plot_weights(found, path)
    assert (os.listdir(tmp_path), path.read_text()) == (["region.svg"], "old")
    assert plot_weights(found, path) == path.read_text(encoding="utf-8")
    assert os.listdir(tmp_path) == ["region.svg"]


def test_the_picture_in_the_manual_is_current():
    found = find_weights("1,2,1,3,1", "webster", then="1,1,2,3,1", raised_agent=1)
    shipped = Path(__file__).parents[2] / "docs" / "images" / "weights-rise.svg"
    assert plot_weights(found) == shipped.read_text(encoding="utf-8")
