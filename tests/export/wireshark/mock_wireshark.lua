-- Runs the dissector without Wireshark: lua mock_wireshark.lua etcslang.lua
--
-- Each line of the input is a kind, a version (either may be "-") and hex. The output has a line for each item of the
-- tree and each expert finding, and then one for the gist. The mock refuses what Wireshark refuses on some Lua.

local function whole(number, least, most)
  assert(type(number) == "number" and least <= number and number <= most, "out of range: " .. tostring(number))
  assert(number % 1 == 0 and (not math.type or math.type(number) == "integer"), "no integer: " .. number)
  return number
end

-- Stands for what the transports register: it has every member, and can be called.
local function anything()
  return setmetatable({}, {
    __index = function(self, key)
      self[key] = anything()
      return self[key]
    end,
    __call = anything,
  })
end

for _, name in ipairs({"base", "expert", "Pref", "DissectorTable", "Field", "wtap_encaps", "wtap", "frametype"}) do
  _G[name] = anything()
end
bit32 = nil -- Lua 5.2 alone has it

local registered = {}

local function register(name, type)
  assert(name:find("^[%w_][%w_.]*$") and not registered[name], "a bad or repeated filter name: " .. name)
  registered[name] = true
  return {name = name, type = type}
end

function Proto(name)
  local proto = register(name, "protocol")
  proto.prefs = anything()
  return proto
end

ProtoField = setmetatable({}, {
  __index = function(_, type)
    return function(name) return register(name, type) end
  end,
})
ProtoExpert = {new = function(name) return register(name, "expert") end}
UInt64 = {
  new = function(low, high)
    return {hex = string.format("0x%08x%08x", whole(high, 0, 2 ^ 32 - 1), whole(low, 0, 2 ^ 32 - 1))}
  end,
}

local function tvb_of(data)
  return {
    len = function() return #data end,
    raw = function(_, first, count) return data:sub(first + 1, first + count) end,
    range = function(_, first, count) return {whole(first, 0, #data), whole(count, 0, #data - first)} end,
  }
end

local SHOWN = {
  protocol = function() return "" end,
  uint32 = function(value) return tostring(whole(value, 0, 2 ^ 32 - 1)) end,
  uint64 = function(value) return value.hex end,
  string = function(value) return assert(type(value) == "string") and value end,
}

local lines

local Item = {visible = true}
Item.__index = Item

function Item:add(field, range, value)
  if type(range) ~= "table" then
    value = range
  end
  local item = setmetatable({field.name, SHOWN[field.type](value), ""}, Item)
  table.insert(lines, item)
  return item
end

function Item:add_proto_expert_info(expert, text)
  assert(expert.type == "expert")
  table.insert(lines, {expert.name, "", text})
end

function Item:set_text(text)
  self[3] = text
  return self
end

function Item:append_text(text)
  return self:set_text(self[3] .. text)
end

function Item:set_generated()
  return self
end
Item.set_hidden = Item.set_generated

-- The file keeps its table to itself, so a line is added that hands it over.
local source = assert(io.open(arg[1])):read("*a") .. "\nreturn etcs"
setmetatable(_G, {
  __index = function(_, name) error("reads the unknown global " .. name, 2) end,
  __newindex = function(_, name) error("sets the global " .. name, 2) end,
})
local etcs = assert(load(source, "@etcslang.lua"))()

for line in io.lines() do
  local kind, version, hex = line:match("^(%S+) (%S+) (%x*)$")
  local data = hex:gsub("..", function(digits) return string.char(tonumber(digits, 16)) end)
  lines = {}
  kind, version = kind ~= "-" and kind or nil, version ~= "-" and version or nil
  local record = etcs.dissect_record(tvb_of(data), {}, Item, kind, version)
  for _, columns in ipairs(lines) do
    print(table.concat(columns, "\t"))
  end
  print("gist\t\t" .. record.gist)
end
