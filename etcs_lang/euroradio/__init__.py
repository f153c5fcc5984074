"""Euroradio over TCP (SUBSET-037, SUBSET-098), without I/O. From the bottom: `tcp`, `ale`, `safety` with `mac`.

`connection` stacks the layers for reading, and `conversation` for writing.
"""

PORT = 7911  # SUBSET-037-1 6.4.2.4.1
