"""The made-up trains that the page offers."""

from importlib.resources import files

from etcs_lang.documents.structured import convert
from etcs_lang.schema.tree import documents
from etcs_lang.supervision.train import Train


def read_trains(text: str) -> dict[str, object]:
    """The document of each train by name. All are checked here, so that a slip does not wait until one is chosen."""
    trains: dict[str, object] = next(documents(text))
    for document in trains.values():
        convert(document, Train)
    return trains


TRAINS = read_trains(files(__package__).joinpath("trains.yaml").read_text(encoding="utf-8"))
