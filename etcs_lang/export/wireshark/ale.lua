-- The packets of the adaptation layer (ALE, SUBSET-098), which cut a TCP stream into safety PDUs.
--
-- TCP joins the segments and does not tell us of a gap. So no offset is trusted: every packet must prove itself
-- by its header. Offsets count from 0, as in a Tvb.

local HEADER_SIZE, LENGTH_SIZE, CHECKED_SIZE = 10, 2, 8
local SEQUENCE_TURN = 65536
local NORMAL_LINK = 1
local MOST_HELD_UNREAD = 2048
local REQUEST, CONFIRM, DATA, DISCONNECT = 1, 2, 3, 4
local TYPES = {
  [REQUEST] = "connection request",
  [CONFIRM] = "connection confirm",
  [DATA] = "data",
  [DISCONNECT] = "disconnect",
  [251] = "link switch",
  [253] = "link switch",
  [254] = "keep-alive",
  [255] = "keep-alive",
}
-- The addresses and class of service that come before the safety PDU. The other types manage the link.
local PREAMBLE_SIZES = {[REQUEST] = 9, [CONFIRM] = 4, [DATA] = 0, [DISCONNECT] = 0}
local OTHER_APPLICATIONS = {-- SUBSET-037-1 table 3
  [0x17] = "a national application",
  [0x1A] = "RBC to interlocking",
  [0x1B] = "RBC to RBC",
  [0x1C] = "interlocking to interlocking",
  [0x20] = "key management",
  [0x21] = "key management",
  [0x30] = "ATO",
  [0x31] = "ATO",
}
local APPLICATIONS = {[0x10] = "ETCS level 2", [0x11] = "ETCS level 1"}
for number, name in pairs(OTHER_APPLICATIONS) do
  APPLICATIONS[number] = name
end

local function field(make, name, ...)
  return etcs.add_field(make("etcslang.ale." .. name, ...))
end

local layer = etcs.add_field(ProtoField.none("etcslang.ale.packet", "Adaptation layer (ALE)"))
local fields = {
  length = field(ProtoField.uint16, "length", "Length", base.DEC),
  version = field(ProtoField.uint8, "version", "Version", base.DEC),
  application = field(ProtoField.uint8, "application", "Application type", base.HEX, APPLICATIONS),
  sequence = field(ProtoField.uint16, "sequence", "Sequence number", base.DEC),
  link = field(ProtoField.uint8, "link", "Link", base.DEC, {[0] = "redundant", [NORMAL_LINK] = "normal"}),
  type = field(ProtoField.uint8, "type", "Packet type", base.DEC, TYPES),
  checksum = field(ProtoField.uint16, "checksum", "Checksum", base.HEX),
  calling = field(ProtoField.uint32, "calling", "Calling type and identity", base.HEX),
  called = field(ProtoField.uint32, "called", "Called type and identity", base.HEX),
  class = field(ProtoField.uint8, "class", "Class of service", base.DEC),
  responding = field(ProtoField.uint32, "responding", "Responding type and identity", base.HEX),
}

-- CRC-16 with the polynomial 0x1021 from 0xFFFF, a byte at a time: the shifts are its terms x^12 and x^5.
local function checksum_at(bytes, offset)
  local crc = 0xFFFF
  for index = offset + 1, offset + CHECKED_SIZE do
    local top = bit.bxor(bit.rshift(crc, 8), bytes:byte(index))
    top = bit.bxor(top, bit.rshift(top, 4))
    crc = bit.band(bit.bxor(bit.lshift(crc, 8), bit.lshift(top, 12), bit.lshift(top, 5), top), 0xFFFF)
  end
  return crc
end

local function word_at(bytes, offset)
  local high, low = bytes:byte(offset + 1, offset + 2)
  return high * 256 + low
end

local function has_usual_fields(bytes, offset)
  local link, packet_type = bytes:byte(offset + 7, offset + 8)
  return link <= NORMAL_LINK and TYPES[packet_type] ~= nil
end

-- One place in 65,536 passes the checksum by chance, so a header also needs usual fields or the number that is due.
local function is_header(bytes, offset, due)
  return (has_usual_fields(bytes, offset) or word_at(bytes, offset + 4) == due)
    and word_at(bytes, offset) >= HEADER_SIZE - LENGTH_SIZE
    and word_at(bytes, offset + CHECKED_SIZE) == checksum_at(bytes, offset)
end

-- Where the next packet starts, and its size. Without a size, too few bytes are left there to tell.
local function next_packet(bytes, offset, due)
  while offset + HEADER_SIZE <= #bytes do
    if is_header(bytes, offset, due) then
      return offset, LENGTH_SIZE + word_at(bytes, offset)
    end
    offset = offset + 1
  end
  return offset, nil
end

-- Whether a packet surely starts at this offset, so that its header is damaged and no gap is to blame.
local function is_damaged_header(bytes, offset, due)
  if offset + HEADER_SIZE > #bytes then
    return false
  end
  return offset > 0 or (has_usual_fields(bytes, offset) and word_at(bytes, offset + 4) == due)
end

local CAUSES = {
  start = {rule = "ale-skipped", text = "the capture starts in the middle of the stream"},
  gap = {rule = "ale-skipped", text = "the stream resumes inside an ALE packet"},
  damage = {rule = "ale-header", text = "an ALE header has a wrong checksum or length"},
}

local function pass_over(tvb, bytes, offset, stop, pinfo, tree, connection)
  if stop == offset then
    return
  end
  local state, notes = connection.state, connection.notes
  -- Noted by its offset, since a later pass may get only a part of the header.
  if notes[offset] or is_damaged_header(bytes, offset, state[connection.due]) then
    notes[offset] = true
    state[connection.cause] = CAUSES.damage
  end
  local cause = state[connection.cause] or CAUSES.start
  local message = string.format("%s; %d bytes were passed over", cause.text, stop - offset)
  etcs.pass_over(tvb(offset, stop - offset), pinfo, tree, cause.rule, message)
end

local function follow_sequence(packet_type, sequence, pinfo, item, connection)
  local state = connection.state
  local due = state[connection.due]
  local has_sent_before = state[connection.has_sent]
  state[connection.has_sent], state[connection.cause] = true, CAUSES.gap
  -- A side that opens once more has a new connection between the same ports, which owes nothing to the last.
  if has_sent_before and (packet_type == REQUEST or packet_type == CONFIRM) then
    due, state.m_version = nil, nil
  end
  if TYPES[packet_type] and not PREAMBLE_SIZES[packet_type] then
    state[connection.due] = nil -- our sources do not say whether these are counted
    return
  end
  if due and due ~= sequence then
    local message = string.format("an ALE packet has the sequence number %d, where %d is due", sequence, due)
    etcs.complain(pinfo, item, "ale-sequence", message)
  end
  state[connection.due] = (sequence + 1) % SEQUENCE_TURN
end

local function add_header(tvb, parent)
  local item = parent:add(layer, tvb())
  item:add(fields.length, tvb(0, 2))
  item:add(fields.version, tvb(2, 1))
  item:add(fields.application, tvb(3, 1))
  item:add(fields.sequence, tvb(4, 2))
  item:add(fields.link, tvb(6, 1))
  item:add(fields.type, tvb(7, 1))
  item:add(fields.checksum, tvb(8, 2))
  return item
end

local function add_preamble(tvb, item, packet_type)
  if packet_type == REQUEST then
    item:add(fields.calling, tvb(HEADER_SIZE, 4))
    item:add(fields.called, tvb(HEADER_SIZE + 4, 4))
    item:add(fields.class, tvb(HEADER_SIZE + 8, 1))
  elseif packet_type == CONFIRM then
    item:add(fields.responding, tvb(HEADER_SIZE, 4))
  end
end

local function dissect_packet(tvb, pinfo, tree, connection)
  local parent = tree:add(etcs.proto, tvb(), "Euroradio")
  local item = add_header(tvb, parent)
  local application, packet_type = tvb(3, 1):uint(), tvb(7, 1):uint()
  local pdu_offset = HEADER_SIZE + (PREAMBLE_SIZES[packet_type] or 0)
  follow_sequence(packet_type, tvb(4, 2):uint(), pinfo, item, connection)
  if not TYPES[packet_type] then
    etcs.complain(pinfo, item, "ale-packet", "an ALE packet has the unknown type " .. packet_type)
    return
  end
  item:append_text(": " .. TYPES[packet_type])
  if not PREAMBLE_SIZES[packet_type] and tvb:len() == HEADER_SIZE then
    etcs.tell(pinfo, TYPES[packet_type])
  elseif OTHER_APPLICATIONS[application] then
    etcs.complain(pinfo, item, "ale-skipped", "a packet for " .. OTHER_APPLICATIONS[application] .. " is not read")
  elseif tvb:len() <= pdu_offset then
    etcs.complain(pinfo, item, "safety-pdu", "an ALE packet has no safety PDU")
  else
    item:set_len(pdu_offset)
    add_preamble(tvb, item, packet_type)
    etcs.dissect_safety(tvb(pdu_offset):tvb(), pinfo, tree, parent, connection)
  end
end

-- The connection as this frame's sender sees it. The texts are its direction's keys in `state`.
local function connection_of(pinfo)
  local from, to = etcs.ends_of(pinfo)
  local state, notes = etcs.session_state(pinfo, "TCP " .. etcs.pair_name(from, to))
  local connection = {
    state = state,
    notes = notes,
    due = "due " .. from, -- its next sequence number
    has_sent = "has sent " .. from,
    held = "held " .. from, -- how many of its bytes TCP keeps for us
    cause = "cause " .. from, -- what to blame if its next bytes start no packet
  }
  -- The trackside listens on the port that brought us here. Where both sides use it, the sender stays unknown.
  if pinfo.src_port ~= pinfo.dst_port then
    connection.sender = pinfo.dst_port == pinfo.match_uint and "train" or "track"
  end
  return connection
end

-- From where TCP is to keep the bytes for the next segment. No packet starts from `offset` up to `start`.
local function kept_from(bytes, offset, start, size, held)
  if not size and start - offset > MOST_HELD_UNREAD then
    return #bytes
  end
  -- Unless we get beyond what TCP held before, it hands us all of it again, and skips this frame in later passes.
  if start <= held then
    return offset
  end
  return start
end

local function hold_rest(tvb, bytes, offset, start, size, pinfo, tree, connection)
  local state, notes = connection.state, connection.notes
  -- In later passes TCP may leave out what it was asked to keep, so the bytes no longer show where that began.
  notes.kept_from = notes.kept_from or kept_from(bytes, offset, start, size, state[connection.held] or 0)
  local stop = math.max(offset, math.min(notes.kept_from, #bytes))
  pass_over(tvb, bytes, offset, stop, pinfo, tree, connection)
  state[connection.held] = #bytes - stop
  if stop < #bytes then
    pinfo.desegment_offset = stop
    -- Given the exact size, TCP would wait across a gap, and swallow the packets in the segment after it.
    pinfo.desegment_len = DESEGMENT_ONE_MORE_SEGMENT
  end
end

-- The end of a segment that the snapshot length cut, or that TCP is set not to join to the next.
local function give_up_rest(tvb, bytes, offset, start, size, pinfo, tree, connection)
  if not size then
    start = #bytes
  end
  pass_over(tvb, bytes, offset, start, pinfo, tree, connection)
  if size then
    local message = string.format("an ALE packet breaks off after %d of its %d bytes", #bytes - start, size)
    etcs.pass_over(tvb(start, #bytes - start), pinfo, tree, "ale-packet", message)
  end
  connection.state[connection.held] = 0
end

function etcs.dissect_stream(tvb, pinfo, tree)
  local bytes = tvb:raw(0, tvb:len())
  local connection = connection_of(pinfo)
  local offset = 0
  local start, size = next_packet(bytes, offset, connection.state[connection.due])
  while size and start + size <= #bytes do
    pass_over(tvb, bytes, offset, start, pinfo, tree, connection)
    dissect_packet(tvb(start, size):tvb(), pinfo, tree, connection)
    offset = start + size
    start, size = next_packet(bytes, offset, connection.state[connection.due])
  end
  if pinfo.can_desegment > 0 and tvb:len() == tvb:reported_len() then
    hold_rest(tvb, bytes, offset, start, size, pinfo, tree, connection)
  else
    give_up_rest(tvb, bytes, offset, start, size, pinfo, tree, connection)
  end
end
