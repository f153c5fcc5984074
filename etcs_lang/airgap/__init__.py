"""The Eurobalise air gap of SUBSET-036 4.3: user bits to shaped telegrams and back."""

from etcs_lang.airgap.reception import InversionWarning, Reception, audit, receive, unshape
from etcs_lang.airgap.shaping import Encoding, encodings, shape

__all__ = ["Encoding", "InversionWarning", "Reception", "audit", "encodings", "receive", "shape", "unshape"]
