"""Older trackside data in the words of a newer version: X = 1 to 2.1 (6.6.3), and X = 2 to 3.0 (6.6.5 of issue 4.0.0)."""

from etcs_lang.translation.api import TranslationWarning, translate

__all__ = ["TranslationWarning", "translate"]
