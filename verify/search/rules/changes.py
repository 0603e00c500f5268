"""What changes between the two instances that a property compares."""

from enum import Enum

from verify.base.sizes import Size


class Change(Enum):
    ITEM = "resource"
    AGENT = "population"
    WEIGHT = "weight"


def change_of(property: str) -> Change | None:
    """None for a property of one instance."""
    return next((change for change in Change if property.startswith(change.value)), None)


def least_size(property: str) -> Size:
    """The smaller instance needs an agent and an item."""
    change = change_of(property)
    return Size(1 + (change is Change.AGENT), 1 + (change is Change.ITEM))


def has_instances(property: str, size: Size) -> bool:
    least = least_size(property)
    return size.agents >= least.agents and size.items >= least.items
