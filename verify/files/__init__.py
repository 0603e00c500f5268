"""One reader for weights, utilities and sequences, from files, typed lists and Python values."""

from verify.files.options import DETECT, FileOptions
from verify.files.sequences import SequenceLike, Turns, read_sequence
from verify.files.utilities import Problem, UtilitiesLike, read_instance
from verify.files.weights import Weights, WeightsLike, read_weights

__all__ = [
    "DETECT",
    "FileOptions",
    "Problem",
    "SequenceLike",
    "Turns",
    "UtilitiesLike",
    "Weights",
    "WeightsLike",
    "read_instance",
    "read_sequence",
    "read_weights",
]
