"""A false variant of wef_xy.py, kept on purpose. Run: pickseq check wef_xy_false.py"""

from wef_xy import WEF, guarantees

from pickseq.logic import Statement
from pickseq.model import HALF, webster

without_the_copy = Statement(
    "without_the_copy",
    guarantees(webster, WEF(HALF, 0)),
    "Webster's method guarantees WEF(1/2, 0).",
)
