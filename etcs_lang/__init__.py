"""A bit-exact codec for the ETCS language of UNISIG SUBSET-026."""

from etcs_lang.checks.api import BaliseGroup, assemble, check, check_all
from etcs_lang.codec.api import decode, encode, explain
from etcs_lang.codec.classes import Message, Packet, RadioMessage, Telegram
from etcs_lang.codec.trace import Explanation, TracedField
from etcs_lang.errors import DecodeError, DefinitionError, EncodeError, EtcsError, Finding, InputError, UsageError
from etcs_lang.schema.definitions import Definitions, load_definitions

__all__ = [
    "BaliseGroup",
    "DecodeError",
    "DefinitionError",
    "Definitions",
    "EncodeError",
    "EtcsError",
    "Explanation",
    "Finding",
    "InputError",
    "Message",
    "Packet",
    "RadioMessage",
    "Telegram",
    "TracedField",
    "UsageError",
    "assemble",
    "check",
    "check_all",
    "decode",
    "encode",
    "explain",
    "load_definitions",
]
