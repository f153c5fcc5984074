"""A Wireshark dissector in Lua."""
