"""What is wrong with the answer of a decoder, or of an encoder, to one case."""

from typing import TYPE_CHECKING, Literal, NamedTuple

from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.cases import Case

if TYPE_CHECKING:
    from etcs_lang.testing.fuzzing.comparison import Tolerance

FailureKind = Literal["crash", "hang", "protocol", "accepts-invalid", "rejects-valid", "wrong-value"]


class Verdict(NamedTuple):
    kind: FailureKind
    cause: str
    """The same for all inputs that meet this fault, as far as one answer can tell."""
    detail: str
    place: str = ""
    is_in_step: bool = False
    """Of a wrong value: whether the other side goes on as we do, so that its layout is not in doubt."""


def verdicts(case: Case, answer: Answer, tolerance: "Tolerance") -> list[Verdict]:
    """All that is wrong, with each cause once. What cannot be told yet comes in `tolerance.second_thoughts()`."""
    if answer.status == "crash":
        return [Verdict("crash", answer.cause, answer.detail)]
    if answer.status in ("hang", "protocol"):
        return [Verdict(answer.status, "", answer.detail)]
    if answer.status == "rejected":
        if not case.is_decodable or not case.is_valid or not case.is_judged:
            return []
        return tolerance.on_rejection(case, answer)
    if case.is_valid:
        return tolerance.on_acceptance(case, answer)
    if not case.is_judged:
        return []
    error = case.errors[0]
    cause = f"{error.rule} {error.variable}" if "value" in error.rule else error.rule
    return [Verdict("accepts-invalid", cause, f"{error} [{error.rule}]")]
