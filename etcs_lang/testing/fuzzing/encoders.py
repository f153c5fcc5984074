"""Someone else's encoder, in the place of a decoder: asked about some bits, it is sent their fields instead.

So one campaign serves both. It makes, groups and shrinks bits as ever, and an answer holds the bits that came back.
"""

import json
import re
from collections.abc import Callable, Mapping, Sequence

from etcs_lang.codec import framing
from etcs_lang.codec.api import try_decode
from etcs_lang.codec.sound_trace import layouts_of
from etcs_lang.errors import quoted
from etcs_lang.testing.fuzzing.answers import MAX_DETAIL, Answer
from etcs_lang.testing.fuzzing.cases import Case, Cases
from etcs_lang.testing.fuzzing.decoders import LineDecoder
from etcs_lang.testing.fuzzing.names import checked_renames
from etcs_lang.testing.fuzzing.pairs import pairs_of
from etcs_lang.testing.fuzzing.processes import Delivery
from etcs_lang.testing.selection import Selection

Document = dict[str, object]
_HEX = re.compile(r"\s*(0[xX])?[0-9A-Fa-f][0-9A-Fa-f\s]*")


def is_encodable(case: Case) -> bool:
    """Whether an encoder has to be able to write it: valid beyond doubt, and with nothing of a newer version."""
    return case.is_valid and not case.subject.findings and case.are_values_judged


class _Requests:
    def __init__(self, selection: Selection, renames: Mapping[str, str] | None) -> None:
        self._selection, self._cases = selection, Cases(selection)
        self._their_names = {ours: theirs for theirs, ours in checked_renames(selection.system, renames or {}).items()}

    def document(self, data: bytes) -> Document:
        """What `--format flat` gives for these bits, in the encoder's own names."""
        version, definitions = self._selection.system.name, self._selection.definitions
        message = try_decode(data, self._cases.kind_of(data), version, True, definitions)
        assert message is not None, "only what `is_encodable` may be sent"
        pairs, _ = pairs_of(data, layouts_of(message, definitions)[1])
        fields = [[self._their_names.get(name, name), value] for name, value in pairs]
        return {"kind": message.kind, "version": message.version, "fields": fields, "findings": []}


class LineEncoder(LineDecoder):
    """A program that answers each line of JSON with a line of hex, `{"hex": ...}` or `{"error": ...}`."""

    def __init__(
        self,
        command: Sequence[str],
        timeout: float,
        delivery: Delivery | None = None,
        *,
        selection: Selection,
        renames: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(command, timeout, delivery)
        self._requests = _Requests(selection, renames)
        self._inputs: dict[int, bytes] = {}
        """By the hash of their request, for a crash that is traced to its line only at the end."""

    def request(self, data: bytes) -> bytes:
        line = json.dumps(self._requests.document(data)).encode()
        self._inputs[hash(line)] = data
        return line

    def input_of(self, request: bytes) -> bytes:
        return self._inputs[hash(request)]

    def read_answer(self, line: bytes) -> Answer:
        text = line.decode(errors="replace").strip()
        if not text.startswith(("{", '"')):
            return _answer_from(text)
        try:
            return _answer_from(json.loads(text))
        except (ValueError, RecursionError):
            return Answer("protocol", f"the answer is neither hex nor JSON: {quoted(text)}")


def asking(
    encoder: Callable[[Document], object], selection: Selection, renames: Mapping[str, str] | None = None
) -> Callable[[bytes], Answer]:
    """A function of bytes, as a decoder is. `encoder` returns bytes or hex, and raises ValueError to refuse."""
    requests = _Requests(selection, renames)
    return lambda data: _answer_from(encoder(requests.document(data)))


def _answer_from(reply: object) -> Answer:
    if isinstance(reply, dict) and reply.get("error") is not None:
        return Answer("rejected", str(reply["error"])[:MAX_DETAIL])
    bits = reply.get("hex") if isinstance(reply, dict) else reply
    if isinstance(bits, bytes | bytearray | memoryview) or (isinstance(bits, str) and _HEX.fullmatch(bits)):
        return Answer("accepted", encoded=framing.as_bytes(bits))
    shown = str(reply) if isinstance(reply, dict | list) else reply
    return Answer("protocol", f'the answer is not hex, {{"hex": ...}} or {{"error": ...}}: {quoted(shown)}')
