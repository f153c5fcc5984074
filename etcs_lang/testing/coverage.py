"""How much of the language a suite reaches, and a small suite that reaches all of it."""

from collections import Counter

from etcs_lang.codec.classes import Message
from etcs_lang.testing.goals import CATEGORIES, Category, Goal, Goals
from etcs_lang.testing.places import Key
from etcs_lang.testing.selection import Selection
from etcs_lang.testing.suite import covering_suite


class Coverage:
    """Only the `goals` count. Those for which the selection has no record are kept apart, as `unreachable`."""

    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self._all = Goals(selection)
        self.goals, self.unreachable = self._all.reachable, self._all.unreachable
        self.reached: set[Key] = set()
        self._open = set(self.goals)
        self._frames = {frame for frame, _ in selection.carriers}

    def add(self, message: Message) -> None:
        if not self._open:
            return  # a campaign spends most of its time here, with all reached by its first inputs
        if self._all.places.frame_of(message) not in self._frames:
            return  # a packet in a telegram tests nothing of the radio message that was asked about
        new = self._all.places.survey(message).keys & self._open
        self.reached |= new
        self._open -= new

    def missing(self) -> list[Goal]:
        return [goal for key, goal in self.goals.items() if key not in self.reached]

    def tally(self) -> dict[Category, tuple[int, int]]:
        """Reached and possible, by category."""
        possible = Counter(goal.category for goal in self.goals.values())
        reached = Counter(self.goals[key].category for key in self.reached)
        return {name: (reached[name], possible[name]) for name in CATEGORIES}

    def suite(self) -> list[Message]:
        return covering_suite(self._all)
