"""Inputs a second of a default campaign, against decoders that answer at once.

Each campaign is whole: its goals, its covering suite and its labelled faults are made anew. Only our CPU time counts.
"""

import sys
from functools import cache, partial

from etcs_lang import EtcsError, decode, explain
from etcs_lang.testing import fuzz
from measure import times_construct

COUNT = 5000
VERSION = "2.1"


@cache
def fields_of(data):
    """Right, so that no time goes into shrinking, and known from the first campaign, which is not timed."""
    try:
        decode(data, version=VERSION)
    except EtcsError:
        return None
    return [[field.name, field.value] for field in explain(data, version=VERSION).fields]


def with_fields(data):
    fields = fields_of(data)
    if fields is None:
        raise ValueError("invalid")
    return fields


def with_a_verdict(data):
    with_fields(data)


def campaign(decoder):
    outcome = fuzz(decoder, count=COUNT, version=VERSION)
    if outcome.failures or outcome.inputs != COUNT:
        sys.exit(f"the campaign did not run clean: {outcome}")


if __name__ == "__main__":
    for name, decoder in (("verdicts", with_a_verdict), ("verdicts and fields", with_fields)):
        print(f"fuzz, {name}: {times_construct(partial(campaign, decoder), COUNT, rounds=3):.1f}x construct")
