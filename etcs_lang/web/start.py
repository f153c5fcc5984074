"""What the page can begin with: the samples, and the file that `etcs serve` was given."""

from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple

from etcs_lang.inputs import Reader, Settings
from etcs_lang.inputs.sources import sources_of
from etcs_lang.records.api import Record


class Sample(NamedTuple):
    name: str
    """Of its file in `samples/`."""
    title: str
    about: str


SAMPLES = (
    Sample("telegram.hex", "One telegram", "A level 1 signal at proceed: authority, gradients, speeds and linking."),
    Sample("level-1-line.yaml", "A level 1 line", "Signals with their aspects, from a line file."),
    Sample("level-2-journey.log", "A level 2 log", "Balises and radio messages, as a train received them."),
    Sample("faults.log", "A log with faults", "A missing balise, a telegram cut short, and more to find."),
)


class OpenedFile(NamedTuple):
    name: str
    """Without its folder."""
    content: bytes


def records_of(content: bytes, reader: Reader) -> Iterator[Record]:
    """As `read` gives them, but by a reader that the command line has set up."""
    for source in reader.in_turn(sources_of(content)):
        for reading in reader.readings(source.chunks):
            yield Record(reading.record, reading.definitions)
    reader.finish()


class Start:
    """`settings` are the reader's options from the command line. They hold the key, so they stay on the server."""

    def __init__(self, settings: Settings, opened: OpenedFile | None = None) -> None:
        self.settings = settings
        self.opened = opened
        folder = files(__package__).joinpath("samples")
        self._samples = {sample.name: folder.joinpath(sample.name).read_bytes() for sample in SAMPLES}

    @property
    def contents(self) -> dict[str, bytes]:
        """By the fixed path at which the page gets each."""
        contents = {f"/samples/{name}": content for name, content in self._samples.items()}
        if self.opened:
            contents["/opened"] = self.opened.content
        return contents

    def offer(self) -> dict[str, object]:
        return {
            "samples": [sample._asdict() for sample in SAMPLES],
            "opened": self.opened.name if self.opened else None,
        }

    def settings_for(self, source: bytes) -> Settings:
        """Form and columns that came with a file describe that file. Without one, they describe the user's inputs."""
        settings = self.settings
        if self.opened and source == self.opened.content:
            return settings
        if source in self._samples.values():
            return Settings(definitions=settings.definitions)
        if self.opened:
            return Settings(
                version=settings.version, definitions=settings.definitions, port=settings.port, key=settings.key
            )
        return settings
