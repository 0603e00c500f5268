"""`verify.model.variables`, under the distribution's name."""

from verify.model.variables import *  # noqa: F403
from verify.model.variables import __all__ as __all__
