"""Issues of SUBSET-026 and baselines, which people give in place of the system versions that these define.

The issue that introduced each version is in 7.5.1.79, and the releases of Baseline 3 are in the history of chapter 1.
Such a name is never taken as a version: most stand for several, and `2.3.0` looks like one that it does not mean.
"""

import re

_ISSUE = r"(?:srs|subset0?26|ss0?26|issue)?v?([0-9])\.([0-9]{1,2})\.([0-9]{1,2})[a-z]?"
_BASELINE = r"(?:baseline|bl|b)([234])(mr1|r1|r2|maintenancerelease1|release1|release2)?"

_VERSION_1_0 = "1.0"
_VERSION_2_0 = "2.0 (or 1.1 for a version 1 line)"
_VERSION_2_1 = "2.1"
_BASELINE_4 = "3.0 (or 2.2 or 2.3 for a version 2 line)"
_BY_ISSUE = [
    ((1, 2, 0), (2, 3, 0), _VERSION_1_0),
    ((3, 3, 0), (3, 4, 0), _VERSION_2_0),
    ((3, 5, 0), (3, 6, 0), _VERSION_2_1),
    ((4, 0, 0), (4, 0, 0), _BASELINE_4),
]
"""The first issue, the last, and the version to give for them."""
_FIRST_OF_BASELINE_3 = (3, 0, 0)
_RELEASE_OF_BASELINE_3 = (3, 3, 0)


def version_advice(name: object, known: list[str]) -> str:
    """A clause to append to the complaint that there is no version of this name."""
    folded = re.sub(r"[\s_-]+", "", str(name)[:80].casefold())
    if match := re.fullmatch(_ISSUE, folded):
        meant = _of_issue((int(match[1]), int(match[2]), int(match[3])))
        if meant:
            advice = f"; that is an issue of SUBSET-026, for which give {meant}"
            alike = folded.removesuffix(".0")
            return f"{advice}; for system version {alike}, leave out the last .0" if alike in known else advice
    if match := re.fullmatch(_BASELINE, folded):
        return f"; that is a baseline, for which give {_of_baseline(match[1], match[2])}"
    return f"; known are {', '.join(known)}"


def _of_issue(issue: tuple[int, int, int]) -> str | None:
    if _FIRST_OF_BASELINE_3 <= issue < _RELEASE_OF_BASELINE_3:
        return "2.0 as the nearest, since it came before the release of Baseline 3"
    return next((meant for first, last, meant in _BY_ISSUE if first <= issue <= last), None)


def _of_baseline(number: str, release: str | None) -> str:
    if number == "2":
        return _VERSION_1_0
    if number == "4":
        return _BASELINE_4
    if release is None:
        return "2.1 (release 2, issue 3.6.0) or 2.0 (maintenance release 1, issue 3.4.0)"
    return _VERSION_2_1 if release.endswith("2") else _VERSION_2_0
