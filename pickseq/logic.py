"""`verify.logic`, under the distribution's name."""

from verify.logic import *  # noqa: F403
from verify.logic import __all__ as __all__
