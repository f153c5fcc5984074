"""What a campaign sends: the covering suite, the labelled faults, then random records."""

import random
from collections.abc import Iterator
from itertools import count, islice

from etcs_lang.codec.api import encode
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.faults import sample_attempts, suite_faults
from etcs_lang.testing.selection import Selection


def inputs(selection: Selection, coverage: Coverage, seed: int) -> Iterator[bytes]:
    rng = random.Random(seed)
    valid = [encode(message, definitions=selection.definitions) for message in coverage.suite()]
    yield from valid
    # Shuffled, so that a short campaign still meets every kind of fault.
    faults = [fault.data for fault in suite_faults(selection)]
    yield from rng.sample(faults, len(faults))
    for turn in count():
        message = selection.message(rng.randrange)
        data = encode(message, definitions=selection.definitions)
        # Of eight, five stay valid, one gets a planted fault and two get a flipped bit.
        if turn % 8 == 6:
            data = rng.choice(
                [attempt for _, attempt in islice(sample_attempts(message, selection.definitions), 60) if attempt]
            )
        elif turn % 4 == 3:
            data = (int.from_bytes(data) ^ 1 << rng.randrange(len(data) * 8 - 9)).to_bytes(len(data))
        yield data
