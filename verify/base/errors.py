"""The two ways in which a request can fail without being a fault of the program."""


class InputError(ValueError):
    """Bad input. The message names the cause and the place. Exit status 2."""


class Undecided(Exception):
    """An exact answer is out of reach. The message says why. Exit status 3."""
