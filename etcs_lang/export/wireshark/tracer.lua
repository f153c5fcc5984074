-- Reading a whole telegram or message, and going on after a fault where that is possible, as `etcs decode` does.

local definitions = etcs.definitions

-- The widths that the framing depends on. They are the same in every version (7.3.3.2, 7.5.1, 8.4.4).
local NUMBER_BITS, L_PACKET_BITS, NID_XUSER_BITS = 8, 13, 9
local HEADER_BITS = {track = 23, train = 21} -- of a packet, up to and including L_PACKET
local EXTERNAL_DATA = 44 -- 7.4.2.11
local END_OF_INFORMATION = 255 -- 7.4.2.39
local MOST_PADDING = 7 -- bits, up to a whole byte (8.4.4.5)
local LONG_BITS, LONG_BYTES = 830, 104 -- SUBSET-036 4.3.1.2

etcs.MAX_BYTES = 1023 -- the most that L_MESSAGE can state

-- Going back to where an L_PACKET points reads bits again. Without a limit, one message could make 500,000 items.
local MOST_BITS_TAKEN = 4 * etcs.MAX_BYTES * 8

local END_PACKET = {kind = "packet", number = END_OF_INFORMATION, heading = "Packet 255: End of information"}

local Tracer = setmetatable({}, etcs.Reader)
Tracer.__index = Tracer

-- Begins the header or a packet.
function Tracer:open(form, layout, path)
  self.span = self:group(self.spans, form, path)
  self.span.layout = layout
  self.layout, self.length = layout, nil
  return self.span
end

function Tracer:next_path()
  return "packets[" .. #self.spans - 1 .. "]"
end

-- An unknown number is only a warning in data of a newer version (3.17.3.11).
function Tracer:unknown(finding, is_tolerated)
  finding.message = "version " .. self.system.name .. " has no " .. finding.message
  finding.node, finding.bit = self.span, self.span.start
  if is_tolerated then
    finding.is_warning, finding.clause = true, "3.17.3.11"
    finding.message = finding.message .. "; the data is of a newer version, so it is ignored"
  end
  self:add(finding)
end

-- Packets

-- Whether the L_PACKETs from here lead over known packets to a proper end.
function Tracer:is_packet_start(position)
  local direction = self.frame.direction
  local header = HEADER_BITS[direction]
  while true do
    local number = self:peek(position, NUMBER_BITS)
    if not number then
      return self.is_radio and position <= self.size
    end
    if number == END_OF_INFORMATION then
      -- Ones are common inside packets too, so the fill has to look right as well.
      return not self.is_radio and not self.bits:sub(position + 1, self.size - MOST_PADDING):find("0")
    end
    local length = self:peek(position + header - L_PACKET_BITS, L_PACKET_BITS)
    if not self.system.packets[direction][number] or not length or length < header then
      return false
    end
    position = position + length
  end
end

function Tracer:packet_layout(number)
  local direction = self.frame.direction
  if number == EXTERNAL_DATA then
    local application = self:peek(self.position + HEADER_BITS[direction], NID_XUSER_BITS)
    local layout = self.system.applications[direction][application]
    if layout then
      return layout
    end
  end
  return self.system.packets[direction][number] or self.system.packets[direction].unknown
end

function Tracer:can_go_on_at_stated_end()
  return self.length ~= nil
    and self.length.raw >= HEADER_BITS[self.frame.direction]
    and self:is_packet_start(self:stated_end())
end

function Tracer:wrong_length(content)
  local message = "L_PACKET is " .. self.length.raw .. " bits, but the content of packet " .. self.span.number
  self:report("packet-length", message .. " " .. content, self.length)
end

function Tracer:packet(number)
  local direction, layout, path = self.frame.direction, self:packet_layout(number), self:next_path()
  local span = self:open("packet", layout, path)
  span.number = number
  if layout.is_unknown then
    local may_hold_it = direction == "track" and (not self.is_radio or self.frame.has_options)
    local message = "packet " .. number .. " from the " .. direction
    local finding = {rule = "unknown-packet", message = message, path = path .. ".NID_PACKET", clause = "7.3.3.4"}
    self:unknown(finding, self.is_newer and may_hold_it)
  end
  if not self:rows(span, layout.rows, path .. ".") then
    if not self:can_go_on_at_stated_end() then
      return false
    end
    self:wrong_length("runs past the end of the data")
    self.position = self:stated_end()
  elseif self.position ~= self:stated_end() then
    -- Either the length or the content is wrong. Go on where the packets that follow line up.
    self:wrong_length("takes " .. self.position - span.start)
    if not self:is_packet_start(self.position) and self:can_go_on_at_stated_end() then
      self.position = self:stated_end()
    end
  end
  return true
end

-- This is only ever so after wrong lengths, so the record has its errors already.
function Tracer:gives_up()
  if self.taken <= MOST_BITS_TAKEN then
    return false
  end
  local message = "too many packets overlap; those from here on are not read"
  self:add({rule = "packet-length", message = message, path = self:next_path(), bit = self.position})
  return true
end

function Tracer:end_packet()
  local path = self:next_path()
  local span = self:open("packet", END_PACKET, path)
  span.number, span.is_end = END_OF_INFORMATION, true
  return self:read(span, self.system.NID_PACKET, path .. ".")
end

-- Frames

function Tracer:header_is_usable()
  local m_version, q_media = self.span[2], self.span[3]
  local name = etcs.version_name(self.m_version)
  if not definitions.by_m_version[self.m_version] then
    local known = table.concat(definitions.names, ", ")
    local message = "M_VERSION " .. self.m_version .. " is version " .. name .. "; known are " .. known
    self:report("unknown-version", message, m_version, "3.17.3.5")
    return false
  end
  if self.is_newer then
    local message = "version " .. name .. " is not defined; it is read as " .. self.system.name
    self:report("newer-version", message, m_version, "3.17.3.11").is_warning = true
  end
  local medium = etcs.meaning(q_media)
  if medium ~= self.frame.kind then
    local message = "Q_MEDIA says " .. medium .. ", but the data was to be read as " .. self.frame.kind
    self:report("header", message, q_media, self.frame.clause)
    return false
  end
  return true
end

function Tracer:telegram_packets()
  while not self:gives_up() do
    local number = self:peek(self.position, NUMBER_BITS)
    if not number then
      return self:add({
        rule = "no-end-packet",
        message = "the data ends without packet 255",
        path = self:next_path(),
        bit = self.position,
        clause = self.frame.clause,
      })
    elseif number == END_OF_INFORMATION then
      return self:end_packet()
    elseif not self:packet(number) then
      return self:add(self.truncation)
    end
  end
end

function Tracer:radio_packets()
  local nid_message, l_message = self.span[1], self.span[2]
  if self.frame.is_unknown then
    local message = "message " .. nid_message.raw
    local finding = {rule = "unknown-message", message = message, path = "NID_MESSAGE", clause = "8.4.4.1.1"}
    self:unknown(finding, self.is_newer)
  end
  while not self:gives_up() do
    local number = self:peek(self.position, NUMBER_BITS)
    local left = l_message.raw * 8 - self.position
    if not number then
      return
    elseif 0 <= left and left <= MOST_PADDING and not self:is_packet_start(self.position) then
      return -- what follows is no part of the message, and check_size says so
    elseif number == END_OF_INFORMATION then
      local message = "packet 255 is for balises and loops; a radio message has none"
      return self:report("packet-not-allowed", message, self:end_packet(), "7.4.2.39")
    elseif not self:packet(number) then
      return self:add(self.truncation)
    end
  end
end

function Tracer:check_size(bytes)
  if self.is_radio then
    local l_message = self.spans[1][2]
    if l_message and l_message.raw ~= bytes then
      local message = "L_MESSAGE is " .. l_message.raw .. " bytes, but the message has " .. bytes
      self:report("message-length", message, l_message, "8.4.4.2.1")
    end
  elseif bytes > LONG_BYTES or (self.span.is_end and self.position > LONG_BITS) then
    local bits = bytes > LONG_BYTES and bytes * 8 or self.position
    local message = bits .. " bits are more than the " .. LONG_BITS .. " of a long telegram"
    self:add({rule = "telegram-length", message = message, bit = LONG_BITS, clause = "SUBSET-036 4.3.1.2"})
  end
end

local function trace(data, kind, radio_m_version)
  local self = setmetatable(etcs.Reader.new(data:sub(1, etcs.MAX_BYTES)), Tracer)
  self.m_version, self.system, self.frame = etcs.identify(data, kind, radio_m_version)
  self.is_radio = self.frame.kind == "radio"
  self.is_newer = self.m_version ~= self.system.m_version
  self.spans = {}
  local header = self:open("header", self.frame, "")
  if not self:rows(header, self.frame.rows, "") then
    self:add(self.truncation)
  elseif self.is_radio then
    self:radio_packets()
  elseif self:header_is_usable() then
    self:telegram_packets()
  end
  self:check_size(#data)
  return self
end

function etcs.errors_in(findings)
  local errors = {}
  for _, finding in ipairs(findings) do
    if not finding.is_warning then
      table.insert(errors, finding)
    end
  end
  return errors
end

-- A radio message does not say its version, so a wrong one is the likeliest cause of an error.
local function version_hint(data)
  local fitting = {}
  for _, name in ipairs(definitions.names) do
    if #etcs.errors_in(trace(data, "radio", etcs.version_number(name)).findings) == 0 then
      table.insert(fitting, name)
    end
  end
  if #fitting == 0 then
    return ""
  end
  return "; it reads without error as version " .. table.concat(fitting, ", ")
end

-- Gives `spans` (the header, then the packets) and `findings`. Unless it is a shaped telegram, also `frame` (the
-- header's layout) and `m_version`.
function etcs.explain(data, kind, radio_m_version)
  local shaped = etcs.shaped_finding(data, kind, radio_m_version)
  if shaped then
    return {spans = {}, findings = {shaped}}
  end
  local explanation = trace(data, kind, radio_m_version)
  local first_error = etcs.errors_in(explanation.findings)[1]
  if first_error and explanation.is_radio then
    first_error.message = first_error.message .. version_hint(data)
  end
  return explanation
end
