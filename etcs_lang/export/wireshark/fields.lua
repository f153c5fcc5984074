-- What can be filtered by. A name with one dot belongs to the definitions, so all others have two.

local definitions = etcs.definitions

local NUMBER_BITS = 32

etcs.variable_fields = {}
for _, variable in ipairs(definitions.fields) do
  local is_wide = variable.bits > NUMBER_BITS
  local new = is_wide and ProtoField.uint64 or ProtoField.uint32
  local field = new("etcslang." .. variable.name, variable.name, base.DEC, nil, nil, variable.title)
  etcs.variable_fields[variable.name] = {field = etcs.add_field(field), is_wide = is_wide}
end

-- Opaque bits are a string of 0 and 1, so they cannot share the name of a variable, which is a number.
etcs.rest_fields = {}
for _, name in ipairs(definitions.rests) do
  local prefix = etcs.variable_fields[name] and "etcslang.rest." or "etcslang."
  etcs.rest_fields[name] = etcs.add_field(ProtoField.string(prefix .. name, name))
end

etcs.record_fields = {
  kind = etcs.add_field(ProtoField.string("etcslang.record.kind", "Kind")),
  version = etcs.add_field(ProtoField.string("etcslang.record.version", "System version")),
  packet = etcs.add_field(ProtoField.uint32("etcslang.record.packet", "Packet", base.DEC)),
  list = etcs.add_field(ProtoField.string("etcslang.record.list", "List")),
  element = etcs.add_field(ProtoField.string("etcslang.record.element", "Element")),
  text = etcs.add_field(ProtoField.string("etcslang.record.text", "Text")),
  finding = etcs.add_field(ProtoField.string("etcslang.record.finding", "Rule of a finding")),
}

-- By the rules of `etcs decode`. Wireshark fixes the severity of an expert, so warnings have their own.
local ERRORS = {
  {"truncated", "The data ends within a variable"},
  {"spare-value", "A variable has a spare value"},
  {"packet-length", "L_PACKET does not match the packet"},
  {"message-length", "L_MESSAGE does not match the message"},
  {"telegram-length", "The telegram is too long"},
  {"unknown-packet", "The version has no such packet"},
  {"unknown-message", "The version has no such message"},
  {"unknown-version", "There is no such system version"},
  {"no-end-packet", "The telegram has no packet 255"},
  {"packet-not-allowed", "A radio message has packet 255"},
  {"header", "Q_MEDIA names the other medium"},
  {"input", "A shaped telegram, not user data"},
  {"check-bits", "A shaped telegram with wrong check bits"},
}
local WARNINGS = {
  {"newer-version", "The telegram is read by an older version than its own"},
  {"unknown-packet", "A packet of a newer version is ignored"},
  {"unknown-message", "A message of a newer version is ignored"},
  {"bcd-fill", "A digit follows the F fill"},
}

local function experts(rules, prefix, group, severity)
  local by_rule = {}
  for _, entry in ipairs(rules) do
    local rule, summary = entry[1], entry[2]
    by_rule[rule] = etcs.add_expert(ProtoExpert.new(prefix .. rule:gsub("%-", "_"), summary, group, severity))
  end
  return by_rule
end

etcs.error_experts = experts(ERRORS, "etcslang.error.", expert.group.MALFORMED, expert.severity.ERROR)
etcs.warning_experts = experts(WARNINGS, "etcslang.warning.", expert.group.PROTOCOL, expert.severity.WARN)
