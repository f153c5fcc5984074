-- What a session has said so far, and the system version that follows from it.
--
-- Wireshark dissects the frames once in their order, and then again in any order. So each frame keeps the state
-- in which the first pass found its session, and later passes work on a copy of that.

local TRACKSIDE_SYSTEM_VERSION = 32
local FOLLOW = 0

local choices = {{1, "auto", FOLLOW}}
local default_choice = FOLLOW
for number, name in ipairs(etcs.definitions.names) do
  choices[#choices + 1] = {number + 1, name, number}
  if etcs.definitions.is_fixed and name == etcs.definitions.radio then
    default_choice = number
  end
end
etcs.proto.prefs.version = Pref.enum(
  "System version of radio messages",
  default_choice,
  "With auto, each session follows its own message 32. Telegrams are read by the version that they carry.",
  choices,
  false
)

local latest = {} -- by the name of the session
local visits = {} -- by the name of the visit

function etcs.forget_sessions()
  latest, visits = {}, {}
end

local function copy_of(state)
  local copy = {}
  for key, value in pairs(state) do
    copy[key] = value
  end
  return copy
end

-- One frame can bring us here more than once.
local function visit_name(pinfo)
  local count = tonumber(pinfo.private.etcslang_visits or "0") + 1
  pinfo.private.etcslang_visits = tostring(count)
  return pinfo.number .. " " .. count
end

-- The state of a session as this frame finds it: a flat table, which the caller brings up to date.
-- The second table is for the caller's notes, and is the same one in every pass.
function etcs.session_state(pinfo, name)
  local key = visit_name(pinfo)
  visits[key] = visits[key] or {found = latest[name] or {}, notes = {}}
  local state = copy_of(visits[key].found)
  if not pinfo.visited then
    latest[name] = state
  end
  return state, visits[key].notes
end

-- Two texts as one, which is the same in either order.
function etcs.pair_name(one, other)
  if one < other then
    return one .. " " .. other
  end
  return other .. " " .. one
end

-- The sender and the receiver of a frame, each as its address and port.
function etcs.ends_of(pinfo)
  return tostring(pinfo.src) .. ":" .. pinfo.src_port, tostring(pinfo.dst) .. ":" .. pinfo.dst_port
end

-- The version to read radio messages by; nil for the default. The user's word outranks any announcement.
function etcs.radio_version(state)
  return etcs.definitions.names[etcs.proto.prefs.version] or state.m_version
end

-- Takes note if this is a sound message 32 of a version that we can read.
local function follow(tvb, kind, state)
  local may_be_radio = kind == nil or kind == "radio"
  if not may_be_radio or tvb:len() == 0 or tvb(0, 1):uint() ~= TRACKSIDE_SYSTEM_VERSION then
    return
  end
  local record = etcs.read_record(tvb, "radio")
  if record.errors == 0 and etcs.definitions.by_m_version[record.values.M_VERSION] then
    state.m_version = record.values.M_VERSION
  end
end

-- A message 32 is itself read by the version that it announces.
function etcs.dissect_in_session(tvb, pinfo, tree, kind, state)
  follow(tvb, kind, state)
  local record = etcs.dissect_record(tvb, pinfo, tree, kind, etcs.radio_version(state))
  etcs.tell(pinfo, record.gist)
  return record
end
