"""Makes balise groups: their identities, and the ways in which one differs from the next."""

from etcs_lang.line.packing import MOST_BALISES, USUAL_BALISES
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import between, one_in, up_to_limits
from etcs_lang.testing.lines.layout import Style
from etcs_lang.testing.lines.plan import PlannedGroup, Role

_HIGHEST_NID_C = 1023
_GROUP_NUMBERS = 16383  # the next means unknown (7.5.1.85)
_NUMBER_STEPS = (1, 1, 2, 10)
"""None shares a factor with the count of numbers, so no number comes twice."""
_HIGHEST_Q_LOCACC_M = 63
_USUAL_ACCURACY_M = (1, 12)
_REACTIONS = ("no reaction", "train trip")
_LETTERS: dict[Role, str] = {"signal": "S", "infill": "I", "border": "B", "plain": "G"}


class Siting:
    def __init__(self, style: Style, below: Below) -> None:
        self.style = style
        self.below = below
        self.NID_C = up_to_limits(below, 0, _HIGHEST_NID_C)
        self._first_number = up_to_limits(below, 0, _GROUP_NUMBERS - 1)
        self._number_step = pick(below, _NUMBER_STEPS)
        self._count = 0

    def enter_next_region(self) -> None:
        self.NID_C = (self.NID_C + between(self.below, 1, _HIGHEST_NID_C)) % (_HIGHEST_NID_C + 1)

    def group(self, at_m: int, role: Role, level: int) -> PlannedGroup:
        """A linked one, which shows a train its direction. Groups are asked for in the order of their places."""
        below = self.below
        number = (self._first_number + self._count * self._number_step) % _GROUP_NUMBERS
        self._count += 1
        group = PlannedGroup(f"{_LETTERS[role]}{self._count}", self.NID_C, number, at_m, role, level)
        group.is_turned = one_in(below, 4)
        group.is_duplicated = one_in(below, 8)
        if one_in(below, 5):
            group.least_balises = up_to_limits(below, USUAL_BALISES, MOST_BALISES)
        if one_in(below, 3):
            group.options["Q_LOCACC"] = self._accuracy(group)
        if one_in(below, 3):
            group.options["Q_LINKREACTION"] = pick(below, _REACTIONS)
        return group

    def filler(self, at_m: int, level: int) -> PlannedGroup:
        """One that the skeleton does not rely on, which may be a single balise or unlinked."""
        group = self.group(at_m, "plain", level)
        if one_in(self.below, 4):
            group.least_balises, group.is_duplicated = 1, False
        elif one_in(self.below, 6):
            group.is_linked = False
            group.options.clear()
        return group

    def _accuracy(self, group: PlannedGroup) -> int:
        if not one_in(self.below, 5):
            return between(self.below, *_USUAL_ACCURACY_M)
        added_m = self.style.spacing_m if group.is_duplicated else 0
        return pick(self.below, (0, _HIGHEST_Q_LOCACC_M - added_m))
