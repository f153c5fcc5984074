"""A request about one record of the whole input."""

import msgspec

from etcs_lang.errors import InputError
from etcs_lang.records.reading import Reading
from etcs_lang.web.workspace import Workspace


class RecordRequest(msgspec.Struct, forbid_unknown_fields=True):
    index: int

    def reading_in(self, workspace: Workspace) -> Reading:
        if not 0 <= self.index < len(workspace.readings):
            raise InputError.of("input", f"the input has no record {self.index}")
        return workspace.readings[self.index]
