"""A decoder and an encoder in C99."""
