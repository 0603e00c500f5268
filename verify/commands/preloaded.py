"""What every worker on the road needs. Importing this loads it, in the nursery."""

import gc

import verify.commands.settling  # noqa: F401
from verify.kernel import solver
from verify.suites import catalogue

catalogue()
solver.available()
gc.freeze()  # or each worker's collector would walk it all, and copy its pages
