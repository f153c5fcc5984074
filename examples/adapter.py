import json
import sys

from etcs_lang import EtcsError, decode  # your decoder, and the error with which it rejects

for line in sys.stdin:
    try:
        decode(bytes.fromhex(line))
        answer = {"accepted": True}
    except EtcsError as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
