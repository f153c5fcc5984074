"""Any file to records, in three stages. `Reader` is the one way in, for every command.

1. **Container.** Bytes become lines or rows of cells: `magic`, `text`, `delimited`, `workbook`, and the forms that
   frame their own records, such as `binary`, `dump` and `capture`.
2. **Shape.** What a file's rows mean is decided once, from a bounded `sample`: `table` finds the heading, `columns`
   the column of the bits, `log` the form of a log's lines, and `context` where position, time, session and aspect are.
3. **Records.** The same modules then apply that shape to every row. A row that does not fit is a finding.
"""

from etcs_lang.inputs.reader import Reader as Reader
from etcs_lang.inputs.settings import FORMS as FORMS
from etcs_lang.inputs.settings import Settings as Settings
