"""Lines with one fault each, as scenarios that expect the reaction that SUBSET-026 demands.

The expectations follow from the fault and from what the track sends. Nothing here runs the on-board, so it can be
judged by them like any other.
"""
