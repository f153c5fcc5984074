"""The made-up trains that the page offers."""

import json
from importlib.resources import files

from etcs_lang.documents.structured import convert, read_one
from etcs_lang.schema.tree import documents
from etcs_lang.supervision.case_file import Case, case_of
from etcs_lang.supervision.train import Train


def read_trains(text: str) -> dict[str, object]:
    """The document of each train by name. All are checked here, so that a slip does not wait until one is chosen."""
    trains: dict[str, object] = next(documents(text))
    for document in trains.values():
        convert(document, Train)
    return trains


TRAINS = read_trains(files(__package__).joinpath("trains.yaml").read_text(encoding="utf-8"))


def case_for(train: str) -> Case:
    """`train` is the name of a made-up train, or the text of a train file."""
    text = json.dumps(TRAINS[train]) if train in TRAINS else train
    return case_of(read_one([text.encode()]))
