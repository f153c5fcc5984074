-- Which kind of data this is, and by which version and layout to read it. `data` is a string of bytes.

local definitions = etcs.definitions

-- A telegram's first byte is Q_UPDOWN and M_VERSION, and its second begins with Q_MEDIA (8.4.2.1, 8.4.3.1).
local TOP_BIT = 128
local Y_VALUES = 16
local TELEGRAM_BYTES = {[27] = true, [104] = true} -- 210 and 830 bits (SUBSET-036 4.3.1.2)
local END_OF_ONES = 0xFFC0 -- the least that a telegram ends in when it is filled with ones

local WORD_BITS = 11 -- of a shaped telegram (SUBSET-036 4.3.2.3)
local SHARE_OF_VALID_WORDS = 0.9 -- half of all words are valid, so this share is no chance
local SHARE_OF_DISTINCT_WORDS = 0.5 -- scrambled words seldom repeat, where those of a fill pattern do

-- Whether L_MESSAGE is right, if this is a radio message.
local function states_its_size(data)
  return #data > 2 and data:byte(2) * 4 + math.floor(data:byte(3) / 64) == #data
end

-- For a first byte that is no up-link telegram of a defined version.
local function is_radio(data, radio)
  if data == "" or states_its_size(data) then
    return true
  end
  if TELEGRAM_BYTES[#data] and data:byte(-2) * 256 + data:byte(-1) >= END_OF_ONES then
    return false -- the size and the fill of a telegram, and a wrong L_MESSAGE
  end
  return data:byte(1) < TOP_BIT or radio.messages[data:byte(1)] ~= nil
end

local function kind_of(data, radio)
  local telegram = (data:byte(2) or 0) >= TOP_BIT and "loop" or "balise"
  local m_version = (data:byte(1) or 0) - TOP_BIT
  local system = definitions.by_m_version[m_version]
  if system and system.m_version == m_version then
    return telegram
  end
  return is_radio(data, radio) and "radio" or telegram
end

-- The M_VERSION of the data, the version to read it by, and its layout. The data may turn out not to fit them.
function etcs.identify(data, kind, radio_m_version)
  local by_m_version = definitions.by_m_version
  local radio = by_m_version[radio_m_version]
  local first = data:byte(1) or 0
  kind = kind or kind_of(data, radio)
  if kind == "radio" then
    return radio_m_version, radio, radio.messages[first] or radio.messages.unknown
  end
  local m_version = first % TOP_BIT
  local system = by_m_version[m_version] or by_m_version[m_version - m_version % Y_VALUES] or definitions.usual
  return m_version, system, system.telegrams[kind]
end

-- Long division over GF(2) (SUBSET-036 4.3.2.4). The bits are held as the codes of "0" and "1".
local function has_check_bits(bits, format)
  local ZERO, ONE = ("01"):byte(1, 2)
  local rest = {bits:byte(1, -1)}
  local taps = {}
  for place in format.divisor:gmatch("()1") do
    table.insert(taps, place - 1)
  end
  local steps = #bits - #format.remainder
  for index = 1, steps do
    if rest[index] == ONE then
      for _, tap in ipairs(taps) do
        rest[index + tap] = ZERO + ONE - rest[index + tap]
      end
    end
  end
  return string.char(table.unpack(rest, steps + 1)) == format.remainder
end

local function has_shaped_words(bits)
  local words, valid, distinct, seen = 0, 0, 0, {}
  for word in bits:gmatch(string.rep(".", WORD_BITS)) do
    local place = tonumber(word, 2) + 1
    words = words + 1
    if definitions.valid_words:sub(place, place) == "1" then
      valid = valid + 1
    end
    if not seen[word] then
      seen[word], distinct = true, distinct + 1
    end
  end
  return valid >= SHARE_OF_VALID_WORDS * words and distinct >= SHARE_OF_DISTINCT_WORDS * words
end

-- What to say if this is a telegram as a balise sends it, whose bits would read as nonsense. Right check bits are
-- proof. Valid words only suggest it, so a radio message's own number and length outweigh them.
function etcs.shaped_finding(data, kind, radio_m_version)
  local format = definitions.shaped_formats[#data]
  if not format or kind == "radio" then
    return nil
  end
  local bits = etcs.bits_of(data):sub(1, format.bits)
  local what = "a " .. format.name .. " shaped telegram (" .. format.bits .. " bits as a balise sends them)"
  if has_check_bits(bits, format) then
    local message = "this is " .. what .. ", not user data; open it with `etcs unshape`"
    return {rule = "input", message = message, clause = "SUBSET-036 4.3.1.2"}
  end
  local is_framed_as_radio = states_its_size(data) and definitions.by_m_version[radio_m_version].messages[data:byte(1)]
  if not is_framed_as_radio and has_shaped_words(bits) then
    local message = "this looks like " .. what .. ", but damaged: its check bits are wrong"
    return {rule = "check-bits", message = message, clause = "SUBSET-036 4.3.2.4"}
  end
end
