"""How the program or function under test is asked, by the user's options."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from etcs_lang.errors import UsageError
from etcs_lang.testing.fuzzing.decoders import Decoder, FunctionDecoder, LineDecoder, StatusDecoder
from etcs_lang.testing.fuzzing.encoders import LineEncoder, asking
from etcs_lang.testing.fuzzing.forked import ForkedDecoder
from etcs_lang.testing.fuzzing.processes import Delivery
from etcs_lang.testing.selection import Selection


class Target(NamedTuple):
    subject: Callable[[Any], object] | Sequence[str]
    """A function, or the words of a command."""
    timeout: float
    exit_status: bool = False
    binary: bool = False
    encoder: bool = False
    isolate: bool = False
    renames: Mapping[str, str] | None = None

    def start(self, selection: Selection) -> Decoder:
        is_by_status = self.exit_status or self.binary
        if callable(self.subject):
            if is_by_status:
                raise UsageError.of("usage", "exit_status and binary are for a command, not for a function")
            function = asking(self.subject, selection, self.renames) if self.encoder else self.subject
            return ForkedDecoder(function, self.timeout) if self.isolate else FunctionDecoder(function, self.timeout)
        delivery = Delivery(version=selection.system.name, kinds=tuple(selection.kinds), binary=self.binary)
        if self.encoder and is_by_status:
            raise UsageError.of("usage", "an encoder answers in lines, so not by exit status or from a binary file")
        if self.encoder:
            return LineEncoder(self.subject, self.timeout, delivery, selection=selection, renames=self.renames)
        if is_by_status:
            return StatusDecoder(self.subject, self.timeout, delivery)
        return LineDecoder(self.subject, self.timeout, delivery)
