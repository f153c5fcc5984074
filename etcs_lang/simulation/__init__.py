"""Scenarios: a train that moves over trackside data with an on-board in it, expectations, and injected faults."""
