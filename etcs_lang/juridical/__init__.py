"""Juridical records (SUBSET-027): their definitions, and reading and writing one."""
