-- A Wireshark dissector for the ETCS language (SUBSET-026), for Lua 5.2 to 5.4.
-- Written by `etcs export wireshark`. Do not edit it: change the definitions, and export again.
--
-- Copy it to Wireshark's folder of personal Lua plugins, or run: tshark -X lua_script:etcslang.lua
-- Clauses are those of SUBSET-026 unless they name another document.

local etcs = {proto = Proto("etcslang", "ETCS language (etcs-lang)"), fields = {}, experts = {}}

function etcs.add_field(field)
  table.insert(etcs.fields, field)
  return field
end

function etcs.add_expert(expert)
  table.insert(etcs.experts, expert)
  return expert
end
