"""A record as a document in JSON or YAML. A sound one goes straight from its bits to text."""

from etcs_lang.codec.form import Form, Pieces
from etcs_lang.codec.lazy import Lazy
from etcs_lang.codec.printer import Printer, PrintRows
from etcs_lang.codec.refusals import Refused
from etcs_lang.documents.compile_writer import HEADER_END, TextStore, writer_source
from etcs_lang.documents.syntax import EMPTY_LIST, Json, Syntax, Yaml
from etcs_lang.documents.writer import Style, context_values, fill_values, record_document, record_values
from etcs_lang.records.reading import Reading
from etcs_lang.schema.model import Layout


class DocumentView:
    def __init__(self, form: str, *, units: bool = False) -> None:
        self.syntax = syntax = Json() if form == "json" else Yaml()
        self.style = Style(syntax.has_notes, units)
        self.printer = _DocumentPrinter(syntax, self.style)
        self._openings: dict[tuple[str, str], str] = Lazy(lambda key: self._opening(*key))
        self._before_packets = syntax.separator(0) + syntax.key("packets")

    def __call__(self, reading: Reading) -> str:
        syntax = self.syntax
        printed = reading.printed(self.printer)
        if printed is None:
            return syntax.whole(record_document(reading, notes=self.style.notes, units=self.style.units))
        header, _, items = printed.text.partition(HEADER_END)
        packets = EMPTY_LIST
        if items:
            packets = f"{syntax.list_start}{items.removeprefix(syntax.between_items)}{syntax.list_end}"
        entries = f"{self._openings[printed.frame.kind, printed.version]}{header}{self._before_packets}{packets}"
        others = fill_values(printed.fill_to, printed.fill)
        others |= record_values(reading) if reading.record.findings else context_values(reading.record)
        return syntax.around(entries, others)

    def _opening(self, kind: str, version: str) -> str:
        syntax = self.syntax
        entries = f"{syntax.key('kind')} {syntax.scalar(kind)}", f"{syntax.key('version')} {syntax.scalar(version)}"
        return syntax.separator(0).join(entries)


class _DocumentPrinter(Printer):
    """The printer's framing and checks, around layouts that are written as documents."""

    def __init__(self, syntax: Syntax, style: Style) -> None:
        super().__init__(_NoLines())
        self.syntax = syntax
        self.style = style
        self.texts = TextStore()

    def _compile(self, layout: Layout) -> PrintRows:
        if layout.is_unknown:
            raise Refused
        return writer_source(layout, self.syntax, self.style, self.texts).compile()


class _NoLines(Form):
    """The printer itself writes only packet 255, which a document leaves out."""

    def line(self, name: str, key: str, bits: int, depth: int) -> Pieces:
        return []

    def value(self, raw: int, meaning: str, bits: int) -> str:
        return str(raw)

    def opaque(self, name: str, bits: str, bit: int, depth: int, place: str) -> str:
        return ""
