-- Bare telegrams and messages in UDP, one or more in a datagram. They are cut where `etcs decode` cuts them.

local LEAST_BYTES, MOST_BYTES = 7, 1023
local SHORT_BYTES, LONG_BYTES = 27, 104 -- SUBSET-036 4.3.1.2
local SHORT_SHAPED_BYTES, LONG_SHAPED_BYTES = 43, 128
local TELEGRAM_SIZES = {
  [SHORT_BYTES] = true, [LONG_BYTES] = true, [SHORT_SHAPED_BYTES] = true, [LONG_SHAPED_BYTES] = true,
}
local SHORT_PADDING = 64 -- the last byte of a short telegram has six bits beyond its 210

-- Up-link, then versions 1.0 to 3.3. Messages 146 and 147 start like the unused versions 1.2 and 1.3.
local TELEGRAM_STARTS = {}
for _, first in ipairs({0x90, 0x91, 0xA0, 0xA1, 0xA2, 0xA3, 0xB0, 0xB1, 0xB2, 0xB3}) do
  TELEGRAM_STARTS[first] = true
end

-- L_MESSAGE, if this is a radio message.
local function stated_size(window)
  if window:len() <= 2 then
    return nil
  end
  return window:bitfield(8, 10)
end

local function starts_like_telegram(window)
  return TELEGRAM_STARTS[window:range(0, 1):uint()] ~= nil
end

local function is_zero(range)
  return not range:bytes():tohex():find("[^0]")
end

-- A long telegram may end as early as a short one, but then only its fill follows.
local function is_short(window)
  if window:len() <= SHORT_BYTES or not etcs.read_record(window:range(0, SHORT_BYTES):tvb()).is_readable then
    return false
  end
  local after = window:range(SHORT_BYTES, math.min(window:len(), LONG_BYTES) - SHORT_BYTES)
  if starts_like_telegram(after) then
    return true
  end
  local is_padded = window:range(SHORT_BYTES - 1, 1):uint() % SHORT_PADDING == 0
  return is_padded and not is_zero(after) and window:len() ~= LONG_BYTES
end

local function telegram_size(window)
  if is_short(window) then
    return SHORT_BYTES
  elseif window:len() <= LONG_BYTES then
    return nil
  elseif not TELEGRAM_SIZES[window:len()] then
    return LONG_BYTES
  end
  -- A damaged shaped telegram can start like a telegram by chance, but will hardly go on with a message too.
  local after = window:range(LONG_BYTES, window:len() - LONG_BYTES)
  local stated = stated_size(after)
  local is_sound = etcs.read_record(window:range(0, LONG_BYTES):tvb()).is_readable
  if is_sound and LEAST_BYTES <= stated and stated <= after:len() then
    return LONG_BYTES
  end
  return nil
end

local function message_size(window, version)
  local stated = stated_size(window)
  if not stated or stated < LEAST_BYTES or stated > window:len() then
    return nil
  end
  local record = etcs.read_record(window:range(0, stated):tvb(), "radio", version)
  if not record.direction then -- the version has no such message
    return nil
  end
  -- A damaged telegram can start like a message by chance.
  if TELEGRAM_SIZES[window:len()] and not record.is_readable then
    return nil
  end
  return stated
end

-- A shaped telegram is not opened here, but what follows it can be read.
local function shaped_size(window)
  for _, size in ipairs({LONG_SHAPED_BYTES, SHORT_SHAPED_BYTES}) do
    if window:len() >= size then
      local data = window:range(0, size):tvb():raw(0, size)
      local finding = etcs.shaped_finding(data, "balise", etcs.version_number(etcs.definitions.radio))
      if finding and finding.rule == "input" then -- the check bits are right
        return size
      end
    end
  end
  return nil
end

-- The size of the record at the start of `window`, which is the rest of a datagram; nil if there is none.
local function record_size(window, kind, version)
  local may_be_telegram = kind ~= "radio"
  local size = may_be_telegram and shaped_size(window)
  if size then
    return size
  elseif may_be_telegram and starts_like_telegram(window) then
    size = telegram_size(window)
  else
    size = message_size(window, version)
  end
  if not size and window:len() <= MOST_BYTES then
    return window:len() -- all the rest, of which its findings will say what is wrong
  end
  return size
end

local sessions = {} -- by the two ends, the name of their session
local openings = {} -- by the two addresses, the last session that began between them

function etcs.forget_datagrams()
  sessions, openings = {}, {}
end

local function session_of(first, pinfo)
  local ends = etcs.pair_name(etcs.ends_of(pinfo))
  if not sessions[ends] then
    local hosts = etcs.pair_name(tostring(pinfo.src), tostring(pinfo.dst))
    local sender = stated_size(first) == first:len() and etcs.read_record(first:tvb(), "radio").direction
    local opening = openings[hosts]
    -- Where each side sends from a port of its own, the answer has other ends than what it answers.
    local is_answer = opening and opening.sender and sender and opening.sender ~= sender
    if not is_answer then
      openings[hosts] = {name = "UDP " .. ends, sender = sender}
    end
    sessions[ends] = openings[hosts].name
  end
  return sessions[ends]
end

function etcs.dissect_datagram(tvb, pinfo, tree, kind)
  local offset, state = 0, nil
  while offset < tvb:len() do
    local window = tvb(offset)
    local size = window:len()
    if offset > 0 or stated_size(window) ~= size then
      size = record_size(window, kind, etcs.radio_version(state or {}))
    end
    if not size then
      local message = string.format("nothing that we know starts at byte %d, so the rest is unread", offset)
      etcs.pass_over(window, pinfo, tree, "capture", message)
      return
    end
    local record = tvb(offset, size)
    state = state or etcs.session_state(pinfo, session_of(record, pinfo))
    etcs.dissect_in_session(record:tvb(), pinfo, tree, kind, state)
    offset = offset + size
  end
end
