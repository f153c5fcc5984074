"""The files of `etcs export c`."""

from collections.abc import Iterable

from etcs_lang.export.c.code import Code, fixed_part, used_functions
from etcs_lang.export.c.encoder import encoder_header, encoder_source
from etcs_lang.export.c.header import declarations
from etcs_lang.export.c.lookups import lookups, shape_tables
from etcs_lang.export.c.names import refuse_clashes, with_prefix
from etcs_lang.export.c.plan import Plan, make_plan
from etcs_lang.export.c.readers import readers
from etcs_lang.export.c.tool import tool_source
from etcs_lang.export.c.validator import checks
from etcs_lang.schema.definitions import Definitions


def c_files(
    definitions: Definitions,
    *,
    version: str | None = None,
    packets: Iterable[int | str] = (),
    messages: Iterable[int | str] = (),
    prefix: str = "etcs",
) -> dict[str, str]:
    """The text of each file, by its name. Packets and messages are numbers or class names."""
    plan = make_plan(definitions, version=version, packets=packets, messages=messages, prefix=prefix)
    files = {"etcs.h": _header(plan), "etcs.c": _source(plan), "etcs_tool.c": tool_source(plan)}
    refuse_clashes("\n".join(files.values()), plan.prefix)
    return {name: with_prefix(text, plan.prefix) for name, text in files.items()}


def _header(plan: Plan) -> str:
    parts = [
        _banner(plan),
        fixed_part("usage.h"),
        "#ifndef ETCS_H\n#define ETCS_H\n",
        "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n",
        '#ifdef __cplusplus\nextern "C" {\n#endif\n',
        declarations(plan),
        encoder_header(plan),
        "#ifdef __cplusplus\n}\n#endif\n",
        "#endif\n",
    ]
    return "\n".join(parts)


def _source(plan: Plan) -> str:
    parts = [
        checks(plan),
        lookups(plan),
        shape_tables(),
        fixed_part("shaped.c"),
        fixed_part("records.c"),
        readers(plan),
        encoder_source(plan),
    ]
    body = "\n".join(parts)
    helpers = used_functions(fixed_part("bits.c") + "\n" + fixed_part("checker.c"), body)
    return "\n".join([_banner(plan), '#include "etcs.h"\n', helpers, body])


def _banner(plan: Plan) -> str:
    """What the export holds, and so what it cannot judge."""
    subset = plan.subset
    sentences = ["The ETCS language (SUBSET-026) in C99. Written by `etcs export c`: export again rather than edit."]
    if subset.has_telegrams:
        sentences.append(f"Balise telegrams and loop messages of versions {', '.join(plan.versions)}.")
    else:
        sentences.append("No balise telegrams or loop messages.")
    which = f"Only radio messages {', '.join(subset.messages)}" if subset.messages else "Radio messages"
    noun = "version" if len(plan.radio_versions) == 1 else "versions"
    sentences.append(f"{which} of {noun} {', '.join(plan.radio_versions)}.")
    if subset.packets:
        sentences.append(f"Only packets {', '.join(subset.packets)}, and those that they or the messages require.")
    if subset.packets or subset.messages or plan.radio_versions != plan.versions:
        sentences.append("Data with any other part of the language is refused with ETCS_ERROR_NOT_EXPORTED.")
    code = Code()
    code.comment(" ".join(sentences))
    return code.text
