-- Where the dissector is called: a TCP port, a UDP port, Decode As, and link type USER0.

local EURORADIO_PORT = 7911 -- SUBSET-037-1 6.4.2.4.1
local HIGHEST_PORT = 65535
local TCP, UDP = 2, 3 -- values of pinfo.port_type
local RECOGNISE = 0
local KINDS = {"balise", "loop", "radio"}

local prefs = etcs.proto.prefs
prefs.port = Pref.uint("Port", EURORADIO_PORT, "Euroradio in TCP and bare records in UDP; 0 for neither")
prefs.kind = Pref.enum(
  "Kind of bare records",
  RECOGNISE,
  "What UDP and link type USER0 carry. With auto, each record is recognised by its first bytes and its size.",
  {{1, "auto", RECOGNISE}, {2, KINDS[1], 1}, {3, KINDS[2], 2}, {4, KINDS[3], 3}},
  false
)
prefs.user0 = Pref.bool("Read link type USER0", true, "One record in each frame, as etcs fuzz --write-inputs writes")

function etcs.proto.dissector(tvb, pinfo, tree)
  if pinfo.in_error_pkt then
    return 0 -- what ICMP quotes is no part of a session
  end
  local kind = KINDS[prefs.kind]
  local missing = tvb:reported_len() - tvb:len()
  if missing > 0 then
    local message = string.format("the frame lacks its last %d bytes", missing)
    etcs.complain(pinfo, tree:add(etcs.proto, "ETCS, not read in full"), "capture", message)
    if pinfo.port_type ~= TCP or tvb:len() == 0 then
      return tvb:len() -- only a stream tells which of its packets are whole
    end
  end
  if pinfo.port_type == TCP then
    etcs.dissect_stream(tvb, pinfo, tree)
  elseif pinfo.port_type == UDP then
    etcs.dissect_datagram(tvb, pinfo, tree, kind)
  else
    -- The fuzzer's inputs are no session: a message 32 among them says nothing of the others.
    etcs.tell(pinfo, etcs.dissect_record(tvb, pinfo, tree, kind, etcs.radio_version({})).gist)
  end
  return tvb:len()
end

function etcs.proto.init()
  etcs.forget_sessions()
  etcs.forget_datagrams()
end

-- A function that moves our entry in a dissector table, or with nil removes it. Whoever had a place gets it back.
local function entry_in(table_name)
  local dissectors = DissectorTable.get(table_name)
  local place, displaced
  return function(wanted)
    if wanted == place then
      return
    end
    if displaced then
      dissectors:add(place, displaced)
    elseif place then
      dissectors:remove(place, etcs.proto)
    end
    place, displaced = wanted, nil
    if place then
      displaced = dissectors:get_dissector(place)
      dissectors:add(place, etcs.proto)
    end
  end
end

local move_tcp, move_udp, move_link = entry_in("tcp.port"), entry_in("udp.port"), entry_in("wtap_encap")

local function register(port, reads_user0)
  if port == 0 or port > HIGHEST_PORT then
    port = nil
  end
  move_tcp(port)
  move_udp(port)
  move_link(reads_user0 and wtap_encaps.USER0 or nil)
end

function etcs.proto.prefs_changed()
  register(prefs.port, prefs.user0)
end

-- An entry in a port table also puts us on its list for Decode As, where we stay.
register(EURORADIO_PORT, true)
