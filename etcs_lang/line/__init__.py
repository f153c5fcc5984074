"""What lies on the line: balise groups, their places, and the profiles that count from them.

Each of these is worked out here and nowhere else, so that the checks, the curves, the on-board model and the inspector
cannot disagree about the same bits.
"""
