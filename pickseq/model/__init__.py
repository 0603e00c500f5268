"""`verify.model`, under the distribution's name."""

from verify.model import *  # noqa: F403
from verify.model import __all__ as __all__
