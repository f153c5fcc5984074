-- What all transports share: the columns of a frame, and findings on what surrounds the records.

local SEPARATOR = " | "

-- Adds to the Info column. The first text of a frame replaces what TCP or UDP wrote there.
function etcs.tell(pinfo, text)
  if pinfo.private.etcslang_has_told then
    pinfo.cols.info:append(SEPARATOR .. text)
  else
    pinfo.private.etcslang_has_told = "yes"
    pinfo.cols.protocol:set("ETCS")
    pinfo.cols.info:set(text)
  end
end

local function add_error(name, summary, group)
  return etcs.add_expert(ProtoExpert.new("etcslang.error." .. name, summary, group, expert.severity.ERROR))
end

local function add_warning(name, summary, group)
  return etcs.add_expert(ProtoExpert.new("etcslang.warning." .. name, summary, group, expert.severity.WARN))
end

-- The rules of `etcs check --list` under `capture`, with the same severities.
local group = expert.group
local EXPERTS = {
  ["capture"] = add_error("capture", "A frame is cut, or holds nothing that we know", group.UNDECODED),
  ["ale-header"] = add_error("ale_header", "An ALE header has a wrong checksum or length", group.CHECKSUM),
  ["ale-packet"] = add_error("ale_packet", "An ALE packet is incomplete or of an unknown type", group.MALFORMED),
  ["ale-sequence"] = add_warning("ale_sequence", "ALE packets are not numbered in order", group.SEQUENCE),
  ["ale-skipped"] = add_warning("ale_skipped", "Bytes of the stream are passed over", group.UNDECODED),
  ["safety-pdu"] = add_error("safety_pdu", "A safety PDU has a wrong size or type", group.MALFORMED),
  ["wrong-direction"] = add_error("wrong_direction", "A flag or a message is the other side's", group.PROTOCOL),
  ["disconnect"] = add_warning("disconnect", "A connection is released for a fault", group.RESPONSE_CODE),
}

function etcs.complain(pinfo, item, rule, message)
  item:add_proto_expert_info(EXPERTS[rule], message)
  item:add(etcs.record_fields.finding, rule):set_hidden()
  etcs.tell(pinfo, "[" .. message .. "]")
end

local unread = etcs.add_field(ProtoField.bytes("etcslang.transport.unread", "Bytes passed over"))

-- Shows bytes that are not read, with the reason.
function etcs.pass_over(range, pinfo, tree, rule, message)
  local item = tree:add(etcs.proto, range, "ETCS, not read")
  etcs.complain(pinfo, item:add(unread, range), rule, message)
end
