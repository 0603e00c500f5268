import os
import time

import pytest

from verify.base.workers import Overrun, WorkerLost, WorkerPool


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_an_overrun_ends_its_worker_and_the_pool_goes_on():
    with WorkerPool(1) as pool:
        first = pool.submit(os.getpid).result()
        with pytest.raises(Overrun):
            pool.submit_within(0.2, time.sleep, 600).result()
        second = pool.submit(os.getpid).result()
        assert not is_running(first) and is_running(second)
    assert not is_running(second)


def test_a_lost_worker_is_an_error_and_no_answer():
    with WorkerPool(1) as pool, pytest.raises(WorkerLost):
        pool.submit(os._exit, 0).result()


def test_a_tasks_own_error_comes_back():
    with WorkerPool(1) as pool, pytest.raises(ValueError, match="invalid literal"):
        pool.submit(int, "one").result()
