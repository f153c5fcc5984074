"""Test data and fuzzing, all derived from the definitions. `strategies` needs Hypothesis, and is imported apart."""

from etcs_lang.testing.api import cover, fuzz, generate, invalid
from etcs_lang.testing.faults import Fault
from etcs_lang.testing.fuzzing.campaign import Outcome
from etcs_lang.testing.fuzzing.failures import Failure
from etcs_lang.testing.fuzzing.mutator import mutate

__all__ = ["Failure", "Fault", "Outcome", "cover", "fuzz", "generate", "invalid", "mutate"]
