"""Keeps the stock of a small warehouse.

Quantities are whole numbers; prices are in cents.
"""

from __future__ import annotations

import csv
import logging
from collections import defaultdict
from dataclasses import dataclass, field
from typing import (
    Iterable,
    Iterator,
)

log = logging.getLogger(__name__)

DISCOUNTS = {
    10: 0.02,
    100: 0.05,
    1_000: 0.125,  # agreed per customer above this
}


class OutOfStock(LookupError):
    def __init__(self, item, wanted):
        super().__init__(f"{item.name!r}: wanted {wanted}, have {item.count:>4}")
        self.item = item


@dataclass(order=True)
class Item:
    name: str
    price: int
    count: int = 0
    tags: set[str] = field(default_factory=set)

    @property
    def value(self) -> int:
        return self.price * self.count

    def quote(self, count, /, *, rounded=True):
        rate = max((r for least, r in DISCOUNTS.items() if count >= least), default=0)
        total = self.price * count * (1 - rate)
        return round(total) if rounded else total


class Warehouse:
    """Items by name."""

    def __init__(self, items: Iterable[Item] = ()):
        self._items = {item.name: item for item in items}

    def __iter__(self) -> Iterator[Item]:
        yield from sorted(self._items.values(), key=lambda item: -item.value)

    def take(self, name, count=1):
        if (item := self._items.get(name)) is None:
            raise KeyError(name)
        elif not 0 < count <= item.count:
            raise OutOfStock(item, count)
        else:
            item.count -= count

        # An empty shelf is given to something else.
        if item.count == 0 and "seasonal" in item.tags:
            del self._items[name]
        return item.quote(count)

    def by_tag(self):
        groups = defaultdict(list)
        for item in self:
            for tag in item.tags or {"größe unbekannt"}:
                groups[tag].append(item.name)
        return {**groups}

    @classmethod
    def read(cls, path):
        items = []
        with open(path, newline="", encoding="utf-8") as file:
            for number, (name, price, *rest) in enumerate(csv.reader(file), 1):
                try:
                    items.append(Item(name, int(price), int(rest[0]), set(rest[1:])))
                except (ValueError, IndexError) as error:
                    log.warning("%s:%d: %s", path, number,
                                error)
                    continue
                finally:
                    log.debug('read line %d' % number)
        return cls(items)
