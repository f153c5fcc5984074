"""The definitions compiled to other languages."""
