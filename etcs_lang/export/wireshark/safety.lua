-- Safety PDUs (SUBSET-037-2 6.2.5). They authenticate and do not encrypt, so reading needs no key.

local AU1, AU2, AU3, DT, DI, AR = 1, 2, 3, 5, 8, 9
local NAMES = {[AU1] = "AU1", [AU2] = "AU2", [AU3] = "AU3", [DT] = "DT", [DI] = "DI", [AR] = "AR"}
local SIZES = {[AU1] = 13, [AU2] = 21, [AU3] = 9, [DT] = 10, [DI] = 3, [AR] = 9}
local MAC_SIZE = 8
local NORMAL_RELEASE = 0
local REASONS = {-- SUBSET-037-2 6.3.3.5
  [NORMAL_RELEASE] = "a normal release",
  [1] = "no transport service",
  [3] = "a missing or invalid parameter",
  [4] = "a bad MAC",
  [5] = "a sequence failure",
  [6] = "a wrong direction flag",
  [7] = "a time-out in the set-up",
  [8] = "an invalid field",
  [9] = "PDUs out of order in the set-up",
  [10] = "a wrong length",
}
local ID_TYPES = {[0] = "RIU", [1] = "RBC", [2] = "engine", [5] = "key management", [6] = "interlocking"}
local FROM_CALLER = 0 -- over TCP the train calls
local DIRECTIONS = {[FROM_CALLER] = "train to track", [1] = "track to train"}

local function field(make, name, ...)
  return etcs.add_field(make("etcslang.safety." .. name, ...))
end

local layer = etcs.add_field(ProtoField.none("etcslang.safety.pdu", "Safety layer"))
local fields = {
  ety = field(ProtoField.uint8, "ety", "Type of the sender (ETY)", base.DEC, ID_TYPES, 0xE0),
  mti = field(ProtoField.uint8, "mti", "Message type (MTI)", base.DEC, NAMES, 0x1E),
  df = field(ProtoField.uint8, "df", "Direction flag (DF)", base.DEC, DIRECTIONS, 0x01),
  sender = field(ProtoField.uint24, "sender", "ETCS identity of the sender", base.HEX),
  feature = field(ProtoField.uint8, "feature", "Safety feature", base.DEC),
  random = field(ProtoField.bytes, "random", "Random number"),
  data = field(ProtoField.bytes, "data", "User data"),
  mac = field(ProtoField.bytes, "mac", "MAC (not verified)"),
  reason = field(ProtoField.uint8, "reason", "Reason", base.DEC, REASONS),
  sub_reason = field(ProtoField.uint8, "sub_reason", "Sub-reason", base.DEC),
}

local function defect_of(mti, size)
  if not SIZES[mti] then
    return "a safety PDU has the unknown type " .. mti
  elseif mti == DT and size < SIZES[DT] then
    return string.format("DT has %d bytes, but needs at least %d", size, SIZES[DT])
  elseif mti ~= DT and size ~= SIZES[mti] then
    return string.format("%s has %d bytes, but needs %d", NAMES[mti], size, SIZES[mti])
  end
  return nil
end

local function dissect_release(tvb, pinfo, item)
  item:add(fields.reason, tvb(1, 1))
  item:add(fields.sub_reason, tvb(2, 1))
  local reason, sub_reason = tvb(1, 1):uint(), tvb(2, 1):uint()
  if reason ~= NORMAL_RELEASE then
    local meaning = REASONS[reason] and " (" .. REASONS[reason] .. ")" or ""
    local message = "the connection is released with reason %d%s, sub-reason %d"
    etcs.complain(pinfo, item, "disconnect", message:format(reason, meaning, sub_reason))
  end
end

local function dissect_message(range, pinfo, tree, item, connection)
  item:add(fields.data, range)
  local record = etcs.dissect_in_session(range:tvb(), pinfo, tree, "radio", connection.state)
  if record.direction and connection.sender and record.direction ~= connection.sender then
    local message = "message %d comes from the %s, but is defined for the other direction"
    etcs.complain(pinfo, item, "wrong-direction", message:format(record.number, connection.sender))
  end
end

-- The layer goes under `parent`, and a message under `tree`. `tvb` is not empty.
function etcs.dissect_safety(tvb, pinfo, tree, parent, connection)
  local item = parent:add(layer, tvb())
  local first = tvb(0, 1)
  local mti, flag = first:bitfield(3, 4), first:bitfield(7, 1)
  if mti == AU1 or mti == AU2 then -- elsewhere ETY is 0 and means nothing
    item:add(fields.ety, first)
  end
  item:add(fields.mti, first)
  item:add(fields.df, first)
  local defect = defect_of(mti, tvb:len())
  if defect then
    etcs.complain(pinfo, item, "safety-pdu", defect)
    return
  end
  item:append_text(": " .. NAMES[mti])
  if mti == DT then
    dissect_message(tvb(1, tvb:len() - 1 - MAC_SIZE), pinfo, tree, item, connection)
  else
    etcs.tell(pinfo, NAMES[mti])
  end
  if mti == AU1 or mti == AU2 then
    item:add(fields.sender, tvb(1, 3))
    item:add(fields.feature, tvb(4, 1))
    item:add(fields.random, tvb(5, 8))
  end
  if mti == DI then
    dissect_release(tvb, pinfo, item)
  elseif mti ~= AU1 then
    item:add(fields.mac, tvb(tvb:len() - MAC_SIZE, MAC_SIZE))
  end
  if connection.sender and (flag == FROM_CALLER) ~= (connection.sender == "train") then
    etcs.complain(pinfo, item, "wrong-direction", NAMES[mti] .. " has the direction flag of the other side")
  end
end
