"""The language by name, for the code that acts on it: packets, messages and values, all checked by mypy.

Importing these modules reads no definition file, so they can stand in tables that are built at start-up.
"""
