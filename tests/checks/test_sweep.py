"""Running the pieces of a search: in order, in processes, and on a cluster."""

import socket

import pytest
from checks.fakes import InlinePool, Scripted

from verify import InputError, Status, check_rule
from verify.base.deadline import Deadline
from verify.base.executors import open_executor
from verify.base.sizes import Limits, Size, corners, planned
from verify.search.special import swept

NO_LIMITS = Limits()


def run(script, pool=None, limits=NO_LIMITS, seconds=60, progress=lambda *step: None):
    return swept(Scripted(script), limits, pool or InlinePool(), Deadline.after(seconds), progress)


def test_a_clean_search_covers_its_reach_and_reports_progress():
    steps = []
    outcome = run({}, progress=lambda *step: steps.append(step))
    assert (outcome.found, outcome.cleared, outcome.gap) == (None, ((2, 4), (3, 2)), "")
    assert steps[:2] == [("1 agent and 1 item", 0, 2), ("1 agent and 1 item", 1, 2)]


def test_fewer_items_beat_fewer_agents_even_outside_the_usual_reach():
    assert run({(2, 4): "hit", (3, 3): "hit"}).found == (3, 3)
    assert run({(2, 4): "hit", (3, 3): "hit"}, limits=Limits(2)).found == (2, 4)


def test_an_open_size_is_not_cleared_and_the_search_goes_on():
    outcome = run({(2, 2): "give up", (2, 3): "hit"})
    assert (outcome.found, outcome.cleared) == ((2, 3), ((1, 3), (3, 1)))


def test_limits_are_covered_whole_and_never_passed():
    reach = Scripted({}).reach()
    assert corners(set(planned(reach, Limits(5, 7)))) == (Size(5, 7),)
    assert corners(set(planned(reach, Limits(None, 3)))) == (Size(3, 3),)
    assert max(planned(reach, Limits(1))) == Size(1, 4)


@pytest.fixture(scope="module")
def scheduler():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    ) as cluster:
        yield cluster


@pytest.fixture(params=["local", "dask"])
def pool(request):
    address = request.param == "dask" and request.getfixturevalue("scheduler").scheduler_address
    with open_executor(None, address or None) as executor:
        yield executor


def test_a_lost_or_endless_piece_leaves_a_gap(pool):
    lost = run({(2, 3): "die"}, pool)
    assert (lost.found, lost.cleared) == (None, ((1, 4), (3, 2)))
    assert lost.gap == "at 2 agents and 3 items, a worker process ended without an answer"
    endless = run({(1, 1): "hang"}, pool, seconds=0.5)
    assert (endless.cleared, endless.gap) == (
        (),
        "at 1 agent and 1 item, the time limit was reached",
    )


def test_a_cluster_gives_the_same_answer(scheduler):
    local = check_rule("quota", "population-monotonicity", agents=3, jobs=1)
    remote = check_rule(
        "quota", "population-monotonicity", agents=3, scheduler=scheduler.scheduler_address
    )
    assert remote.status is Status.REFUTED
    assert remote.to_json() == local.to_json()


def test_a_cluster_that_loses_its_workers_leaves_a_gap(scheduler):
    address = scheduler.scheduler_address
    with open_executor(None, address) as pool:
        scheduler.scale(0)
        scheduler.sync(scheduler._correct_state)
        outcome = run({}, pool, seconds=0.5)
    assert (outcome.cleared, bool(outcome.gap)) == ((), True)
    with pytest.raises(InputError, match="has no workers"), open_executor(None, address):
        pass
    scheduler.scale(1)
    scheduler.sync(scheduler._correct_state)


def test_a_scheduler_that_does_not_answer_is_bad_input(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("verify.base.executors.CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            check_rule("quota", "wef1", scheduler=address)
