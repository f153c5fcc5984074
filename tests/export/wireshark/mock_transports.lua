-- Runs the transports without Wireshark: lua mock_transports.lua etcslang.lua
--
-- Each line of the input is "tcp" or "udp" and a payload in hex, from the train. The output is the Info of each frame.
-- Then the frames are dissected again from the last to the first, as by clicks, and must show what they showed.

local function anything()
  return setmetatable({}, {__index = anything, __call = anything})
end

for _, name in ipairs({"base", "expert", "DissectorTable", "wtap_encaps", "ProtoField", "ProtoExpert", "UInt64"}) do
  _G[name] = anything()
end
bit32 = nil -- Lua 5.2 alone has it
DESEGMENT_ONE_MORE_SEGMENT = 0x0FFFFFFF

local function default_of(_, default)
  return default
end
Pref = {uint = default_of, enum = default_of, bool = default_of}

local proto = {prefs = {}}
function Proto()
  return proto
end

local function bitwise(is_set, one, other)
  local result, weight = 0, 1
  while one > 0 or other > 0 do
    if is_set(one % 2 + other % 2) then
      result = result + weight
    end
    one, other, weight = math.floor(one / 2), math.floor(other / 2), weight * 2
  end
  return result
end

bit = {}
function bit.lshift(value, count) return math.floor(value * 2 ^ count) end
function bit.rshift(value, count) return math.floor(value / 2 ^ count) end
function bit.band(one, other) return bitwise(function(ones) return ones == 2 end, one, other) end
function bit.bxor(one, other, ...)
  return other and bit.bxor(bitwise(function(ones) return ones == 1 end, one, other), ...) or one
end

-- Serves as Tvb, TvbRange and ByteArray.
local Bytes = {}
Bytes.__index = Bytes

local function bytes_of(data)
  return setmetatable({data = data}, Bytes)
end

function Bytes:range(first, count)
  first = first or 0
  count = count or #self.data - first
  assert(not math.type or math.type(first + count) == "integer", "a range is not of integers")
  assert(first >= 0 and count >= 0 and first + count <= #self.data, "a range is out of bounds")
  return bytes_of(self.data:sub(first + 1, first + count))
end

function Bytes:bitfield(first, count)
  local value = 0
  for place = first, first + count - 1 do
    value = value * 2 + bit.rshift(self.data:byte(math.floor(place / 8) + 1), 7 - place % 8) % 2
  end
  return value
end

function Bytes:len() return #self.data end
function Bytes:uint() return self:bitfield(0, 8 * #self.data) end
function Bytes:raw(first, count) return self:range(first, count).data end
function Bytes:tvb() return self end
function Bytes:tohex() return (self.data:gsub(".", function(char) return ("%02X"):format(char:byte()) end)) end
Bytes.__call, Bytes.reported_len, Bytes.bytes = Bytes.range, Bytes.len, Bytes.tvb

dofile(arg[1])
proto.init()

local function dissect(number, frame, visited)
  local info = ""
  local pinfo = {
    number = number, visited = visited, port_type = frame.port_type, can_desegment = 1, private = {},
    src = "192.0.2.1", src_port = 49152, dst = "192.0.2.2", dst_port = 7911, match_uint = 7911,
    cols = {
      protocol = anything(),
      info = {set = function(_, text) info = text end, append = function(_, text) info = info .. text end},
    },
  }
  proto.dissector(bytes_of(frame.data), pinfo, anything())
  return info, pinfo.desegment_offset
end

local PORT_TYPES = {tcp = 2, udp = 3}
local frames, held = {}, ""
for line in io.lines() do
  local transport, hex = line:match("^(%a+) (%x+)$")
  local data = hex:gsub("..", function(digits) return string.char(tonumber(digits, 16)) end)
  local frame = {port_type = PORT_TYPES[transport], data = held .. data}
  table.insert(frames, frame)
  local info, kept_from = dissect(#frames, frame, false)
  frame.info, held = info, kept_from and frame.data:sub(kept_from + 1) or ""
  print(info)
end
for number = #frames, 1, -1 do
  assert(dissect(number, frames[number], true) == frames[number].info, "frame " .. number .. " has changed")
end
