"""The executor against official orders and textbook tables."""

import csv

import pytest


def column(path, name):
    with open(path, encoding="utf-8", newline="") as file:
        return [row[name] for row in csv.DictReader(file)]


@pytest.fixture
def run(cli):
    def call(rule, path, weights, turns, *more):
        arguments = ["--rule", rule, "--weights", path, "--column", weights, "--turns", turns]
        found = cli("sequence", *arguments, *more, "--json").json
        return found | {"names": [found["agents"][agent - 1] for agent in found["sequence"]]}

    return call


@pytest.mark.parametrize("year", [2010, 2020])
def test_us_house(run, data, year):
    states = data / "orders" / f"us_{year}.csv"
    order = column(data / "orders" / f"us_{year}_order.csv", "state")
    assert run("hill", states, "population", 50 + len(order))["names"][50:] == order
    assert run("hill", states, "population", 435)["counts"] == [*map(int, column(states, "seats"))]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_census_files_as_downloaded(run, data, suffix):
    path = data / "as-downloaded" / f"apportionment_pop_2020.{suffix}"
    found = run("hill", path, "population", 435)
    clean = run("hill", data / "orders" / "us_2020.csv", "population", 435)
    assert found | {"notes": []} == clean
    assert any("a total" in note for note in found["notes"]) == (suffix == "xlsx")


@pytest.mark.parametrize(
    ("name", "rule"), [("nz_2020", "webster"), ("nz_2023", "webster"), ("scotland_2019", "dhondt")]
)
def test_elections(run, data, name, rule):
    order = column(data / "orders" / f"{name}_order.csv", "party")
    assert run(rule, data / "orders" / f"{name}.csv", "votes", len(order))["names"] == order


@pytest.mark.parametrize(
    ("year", "plain_rule_suffices"), [(2007, True), (2011, False), (2024, False)]
)
def test_northern_irish_ministries(run, data, year, plain_rule_suffices):
    order = column(data / "orders" / f"ni_{year}_order.csv", "party")
    asked = "jefferson", data / "orders" / f"ni_{year}.csv", "seats", len(order)
    law = "--tie-weights", "first_preference_votes", "--held", "offices_already_held"
    assert run(*asked, *law)["names"] == order
    assert (run(*asked)["names"] == order) == plain_rule_suffices


@pytest.mark.parametrize("seats", [26, 100])
@pytest.mark.parametrize("rule", ["adams", "dean", "hill", "webster", "jefferson", "quota"])
def test_textbook_tables(run, data, rule, seats):
    path = data / "textbook" / f"balinski_young_1975_{seats}seats.csv"
    assert run(rule, path, "population", seats)["counts"] == [*map(int, column(path, rule))]
