"""The rules on one balise group."""

from check_parts import balise, lines


def test_a_true_pair_of_duplicates_is_not_blamed_for_its_neighbour():
    """7.5.1.63: the first two each claim the next one, and only the third says so in turn."""
    balises = [balise(N_PIG=place, N_TOTAL=2, M_DUP=claim) for place, claim in enumerate((1, 1, 2))]
    assert lines("duplicate-mismatch", *balises) == [1]
