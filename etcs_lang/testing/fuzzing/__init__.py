"""The fuzzer: it sends records to someone else's decoder, judges the answers, and reports each cause once."""
