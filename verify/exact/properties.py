"""The properties that a rule or a sequence can have."""

import re
from enum import StrEnum
from typing import Protocol

from verify.base.errors import InputError
from verify.base.text import quoted, suggestion


class NamedProperty(Protocol):
    """A `Property`, or the record of any other. As a string it is its `value`."""

    @property
    def value(self) -> str: ...
    @property
    def label(self) -> str: ...
    @property
    def of_sequences(self) -> bool:
        """Whether it speaks of turns alone, and not of utilities."""


class Property(StrEnum):
    """The paper's properties, which the executor checks by itself."""

    WEF1 = "wef1"
    WWEF1 = "wwef1"
    WPROP1 = "wprop1"
    RESOURCE_MONOTONICITY = "resource-monotonicity"
    POPULATION_MONOTONICITY = "population-monotonicity"
    WEIGHT_MONOTONICITY = "weight-monotonicity"
    RESOURCE_CONSISTENCY = "resource-consistency"
    POPULATION_CONSISTENCY = "population-consistency"
    WEIGHT_CONSISTENCY = "weight-consistency"
    LOWER_QUOTA = "lower-quota"
    QUOTA = "quota"

    @property
    def label(self) -> str:
        """As the paper writes it."""
        return self.value.upper() if self in FAIRNESS else self.value.replace("lower-", "lower ")

    @property
    def of_sequences(self) -> bool:
        return self in CONSISTENCY + QUOTAS


FAIRNESS = (Property.WEF1, Property.WWEF1, Property.WPROP1)
MONOTONICITY = (
    Property.RESOURCE_MONOTONICITY,
    Property.POPULATION_MONOTONICITY,
    Property.WEIGHT_MONOTONICITY,
)
CONSISTENCY = (
    Property.RESOURCE_CONSISTENCY,
    Property.POPULATION_CONSISTENCY,
    Property.WEIGHT_CONSISTENCY,
)
QUOTAS = (Property.LOWER_QUOTA, Property.QUOTA)


def parse_property(text: str) -> Property:
    name = re.sub("[ _]", "-", str(text).strip().lower())
    try:
        return Property(name)
    except ValueError:
        raise InputError(
            f"unknown property {quoted(str(text))}{suggestion(name, Property)}; "
            f"the properties are {', '.join(Property)}"
        ) from None
