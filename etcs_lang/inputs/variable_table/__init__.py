"""Variable tables as test specifications print them, and the listings of other decoders: one variable to a line.

`reader` gathers the `lines` of one table. Its `columns` and its `notation` are then decided once, from its `heading`
and all its rows. `cells` and `characters` give the values, and `bits` proves them by decoding the result.
"""

from etcs_lang.inputs.variable_table.reader import TableReader as TableReader
from etcs_lang.inputs.variable_table.reader import holds_table as holds_table
from etcs_lang.inputs.variable_table.reader import is_listing as is_listing
