"""The definition model, its loader, and the checks that a definition must pass."""
