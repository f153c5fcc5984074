"""A model of the on-board: one step from state and inputs to state and events, driven by the tables of chapter 4."""
