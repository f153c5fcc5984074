"""Reading a file of braking curves, or of a train alone."""

from typing import Any

from etcs_lang.documents.structured import convert
from etcs_lang.supervision.study import Case
from etcs_lang.supervision.train import Train

# A reference case may say where it is from and what it expects.
_ANNOTATIONS = ("id", "source", "srs_version", "expected", "omitted", "tolerance_m")


def case_of(document: dict[Any, Any]) -> Case:
    """From a file with the section `train`, or from one that is a train itself."""
    for key in _ANNOTATIONS:
        document.pop(key, None)
    is_train = "train" not in document and not document.keys() & Case.__struct_fields__
    return Case(train=convert(document, Train)) if is_train else convert(document, Case)
