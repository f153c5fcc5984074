"""The first rows of a file, from which its shape is decided."""

from collections.abc import Callable, Iterator
from typing import Protocol, TypeVar

MOST_ROWS = 200
"""From the first row of data on."""
MOST_BEFORE_DATA = 5000
MOST_CHARACTERS = 1 << 22


class Sampled(Protocol):
    @property
    def is_last(self) -> bool:
        """Nothing more has arrived yet, so asking for the next may mean waiting."""

    @property
    def size(self) -> int: ...


T = TypeVar("T", bound=Sampled)


def take_sample(rows: Iterator[T], is_data: Callable[[T], bool]) -> list[T]:
    """Reads on to the first row of data, and from there only what has arrived, so that a pipe is answered at once."""
    sample: list[T] = []
    characters, most = 0, MOST_BEFORE_DATA
    has_data = False
    for row in rows:
        if not has_data and is_data(row):
            has_data, most = True, len(sample) + MOST_ROWS
        sample.append(row)
        characters += row.size
        if (has_data and row.is_last) or len(sample) >= most or characters > MOST_CHARACTERS:
            break
    return sample
