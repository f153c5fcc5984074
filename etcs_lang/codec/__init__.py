"""Typed messages and the three readers of a definition: compiler, tracer and construct back end."""
