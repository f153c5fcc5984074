"""One known juridical record in each issue, and decoding by the command line."""

from support import etcs, json_lines

KNOWN = {
    "baseline-3": "0404e60dec8b8520080c803e94006000c140c4c8ccd000000000000000000000000048d1590b08",
    "4.0.0": "0404e60dec8b8520080c803e94006000c4503132333400000000000000000000000012345660c1",
}


def decoded(data, name="4.0.0", *options):
    result = etcs("decode", "--kind", "jru", "--jru-issue", name, "--format", "json", *options, stdin=data)
    return json_lines(result.stdout)
