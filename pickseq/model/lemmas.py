"""`verify.model.lemmas`, under the distribution's name."""

from verify.model.lemmas import *  # noqa: F403
from verify.model.lemmas import __all__ as __all__
