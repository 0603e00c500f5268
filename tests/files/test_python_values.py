from array import array
from decimal import Decimal
from fractions import Fraction

import pytest

import verify

TENTHS = (Fraction(3, 10), Fraction(1, 10))


@pytest.mark.parametrize(
    "weights",
    [
        [0.3, 0.1],
        ("3/10", Decimal("0.1")),
        {"A": 0.3, "B": Fraction(1, 10)},
        array("d", [0.3, 0.1]),
        "0.3, 0.1",
        "A=30%,B=10%",
    ],
)
def test_a_float_means_the_decimal_that_it_prints_as(weights):
    assert verify.sequence("adams", weights, 1).weights == TENTHS


def test_names_carry_through():
    utilities = {"Ana": {"x": 1, "y": 2}, "Bo": {"y": 5, "x": 0.5}}
    division = verify.allocate(utilities, sequence=["Bo", "Ana"], weights={"Bo": 1, "Ana": 2})
    assert (division.agents, division.items, division.weights) == (
        ("Ana", "Bo"),
        ("x", "y"),
        (2, 1),
    )
    assert (division.bundles, division.picks) == (((1,), (2,)), (2, 1))
    assert verify.sequence("dhondt", {"A": 1, "B": 1}, 1, held={"A": 1}).names == ("B",)


def test_numpy_arrays():
    numpy = pytest.importorskip("numpy")
    for kind in (numpy.float32, numpy.float64):
        assert verify.sequence("adams", numpy.array([0.3, 0.1], kind), 1).weights == TENTHS
    large = numpy.full((2, 4), 2**62)
    division = verify.allocate(large, sequence=numpy.array([1, 1, 1, 2]))
    assert division.utilities == (3 * 2**62, 2**62)
    assert verify.sequence("adams", numpy.array([2, 1]), numpy.int64(3)).counts == (2, 1)


def test_pandas_frames():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"weight": [0.3, 0.1], "x": [2**60 + 1, 1]}, index=["A", "B"])
    division = verify.allocate(frame, "adams")
    assert (division.weights, division.utilities) == (TENTHS, (2**60 + 1, 0))
    assert verify.sequence("adams", frame["weight"], 2).names == ("A", "B")


@pytest.mark.parametrize(
    "weights", [[], 5, None, {1, 2}, [1, None], [True, 1], [float("nan")], [[1, 2]], [1j], b"1,2"]
)
def test_what_is_not_a_list_of_weights(weights):
    with pytest.raises(verify.InputError):
        verify.sequence("adams", weights, 1)


@pytest.mark.parametrize(
    "utilities", [[], [1, 2], [[1], [1, 2]], {"A": {"x": 1}, "B": {"y": 1}}, 3]
)
def test_what_is_not_a_table_of_utilities(utilities):
    with pytest.raises(verify.InputError):
        verify.allocate(utilities, "adams")
