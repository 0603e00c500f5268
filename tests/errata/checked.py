"""The errata, checked once for all tests."""

from functools import cache

import verify


@cache
def paper_audit():
    return verify.errata()
