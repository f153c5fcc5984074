"""What is wrong with a decoder's answer to one case."""

import re
from itertools import zip_longest
from typing import Literal, NamedTuple

from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import quoted
from etcs_lang.testing.fuzzing.cases import Case
from etcs_lang.testing.fuzzing.decoders import Answer

FailureKind = Literal["crash", "hang", "protocol", "accepts-invalid", "rejects-valid", "wrong-value"]


class Verdict(NamedTuple):
    kind: FailureKind
    cause: str
    detail: str


def verdict_on(case: Case, answer: Answer) -> Verdict | None:
    if answer.status == "crash":
        return Verdict("crash", re.sub(r"[0-9A-Fa-fx]*[0-9][0-9A-Fa-f]*", "#", answer.detail), answer.detail)
    if answer.status in ("hang", "protocol"):
        return Verdict(answer.status, "", answer.detail)
    if not case.is_judged:
        return None
    if answer.status == "rejected":
        return None if case.errors else Verdict("rejects-valid", "", f"it says: {answer.detail or 'nothing'}")
    if case.errors:
        error = case.errors[0]
        return Verdict(
            "accepts-invalid",
            f"{error.rule} {error.variable if 'value' in error.rule else ''}",
            f"{error} [{error.rule}]",
        )
    return None if answer.fields is None or not case.are_values_judged else _difference(case, answer.fields)


def _difference(case: Case, theirs: list[tuple[str, object]]) -> Verdict | None:
    ours = case.subject.explanation.fields
    for field, pair in zip_longest(ours, [pair for pair in theirs if pair[1] != ""]):
        if field is None:
            return Verdict("wrong-value", "extra", f"after the last variable, it also reports {quoted(pair[0])}")
        if pair is None or not _is_called(field, pair[0]) or pair[1] != field.value:
            meaning = f" ({field.meaning})" if field.meaning else ""
            clause = f" ({field.clause})" if field.clause else ""
            said = _as_reported(field, pair)
            detail = f"{field.path} at bit {field.bit} is {field.value}{meaning}, but it reports {said}{clause}"
            return Verdict("wrong-value", field.name, detail)
    return None


def _is_called(field: TracedField, name: str) -> bool:
    return name == field.name or (field._variable is not None and name in field._variable.aliases)


def _as_reported(field: TracedField, pair: tuple[str, object] | None) -> str:
    if pair is None:
        return "nothing more"
    name, value = pair
    return quoted(value) if name == field.name else f"{quoted(name)} = {quoted(value)}"
