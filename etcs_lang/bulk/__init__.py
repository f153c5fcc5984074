"""Millions of records at a time: Arrow tables, and the air gap in batches. Needs the extra `bulk`."""

from etcs_lang.errors import needing_extra

with needing_extra("bulk"):
    from etcs_lang.bulk.airgap import shape_many, unshape_many
    from etcs_lang.bulk.decoding import decode_many

__all__ = ["decode_many", "shape_many", "unshape_many"]
