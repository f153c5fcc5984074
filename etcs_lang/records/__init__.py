"""Bits with their context: where they stood in the input, and what the codec makes of them."""
