"""Speed of shaping and unshaping long telegrams."""

from etcs_lang.airgap import shape, unshape
from measure import each, telegrams, times_construct

if __name__ == "__main__":
    data = list(telegrams(500))
    print(f"shape {times_construct(each(shape, data), len(data)):.1f}x construct")
    print(f"unshape {times_construct(each(unshape, [shape(item) for item in data]), len(data)):.1f}x construct")
