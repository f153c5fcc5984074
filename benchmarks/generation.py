"""Speed of generating and encoding valid records."""

from etcs_lang import encode
from etcs_lang.testing import generate
from measure import times_construct

if __name__ == "__main__":
    for name, narrowing in (("any record", {}), ("telegrams", {"kinds": ["balise"], "packets": [5, 12, 21, 27]})):
        rate = times_construct(lambda narrowing=narrowing: [encode(each) for each in generate(2000, **narrowing)], 2000)
        print(f"generate, {name}: {rate:.1f}x construct")
