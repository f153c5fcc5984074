-- Reading rows into a tree of nodes. Nothing here knows Wireshark.
--
-- Every node has a `form`, and the bits from `start` up to `stop`. A group also has its nodes as its array part, and
-- in `members` by attribute. A function that reads returns false when the data ends too soon, and leaves the finding
-- in `truncation`: whether that ends the record is for its caller to say.

local Reader = {}
Reader.__index = Reader
etcs.Reader = Reader

local BITS_OF_BYTE = {}
for byte = 0, 255 do
  local bits, rest = "", byte
  for _ = 1, 8 do
    bits, rest = rest % 2 .. bits, math.floor(rest / 2)
  end
  BITS_OF_BYTE[string.char(byte)] = bits
end

function etcs.bits_of(data)
  return (data:gsub(".", BITS_OF_BYTE))
end

function Reader.new(data)
  local bits = etcs.bits_of(data)
  return setmetatable({bits = bits, size = #bits, position = 0, taken = 0, slots = {}, findings = {}}, Reader)
end

function Reader:peek(position, width)
  if position + width <= self.size then
    return tonumber(self.bits:sub(position + 1, position + width), 2)
  end
end

-- A finding has a rule, a message, and where they are known a node, path, bit and clause.
function Reader:add(finding)
  table.insert(self.findings, finding)
  return finding
end

function Reader:report(rule, message, field, clause)
  return self:add({
    rule = rule,
    message = message,
    node = field,
    path = field.prefix .. field.key,
    bit = field.start,
    clause = clause or field.variable.clause,
  })
end

function Reader:truncate(group, path, message)
  self.truncation = {
    rule = "truncated", message = message, node = group, path = path, bit = self.position, clause = self.layout.clause,
  }
  return false
end

function Reader:group(parent, form, key)
  local group = {form = form, key = key, start = self.position, stop = self.position, members = {}, parent = parent}
  table.insert(parent, group)
  return group
end

-- Adds a node that begins at the position, and goes on behind it.
function Reader:take(group, node, stop)
  node.start, node.stop, node.bits = self.position, stop, self.bits:sub(self.position + 1, stop)
  self.position, self.taken = stop, self.taken + #node.bits
  group[#group + 1] = node
  while group do
    group.stop, group = stop, group.parent
  end
  return node
end

local function spare_complaint(field)
  local variable = field.variable
  if not variable.is_bcd then
    return variable.name .. " is " .. etcs.decimal(field.bits) .. ", a spare value; allowed are " .. variable.allowed
  end
  local allowed = "at least one digit is needed"
  if field.bits:find("0") then
    allowed = "allowed are the digits 0 to 9 and F as fill"
  end
  return variable.name .. " is 0x" .. etcs.bcd_digits(field) .. ", a spare value; " .. allowed
end

function Reader:read(group, variable, prefix, key)
  key = key or variable.name
  local remaining = self.size - self.position
  if variable.bits > remaining then
    local message = variable.name .. " needs " .. variable.bits .. " bits, " .. remaining .. " remain"
    return self:truncate(group, prefix .. key, message)
  end
  -- The members that are set below are named here too: a table that grows is copied, and fields are many.
  local field = {
    form = "field", variable = variable, prefix = prefix, key = key, start = nil, stop = nil, bits = nil, raw = nil,
  }
  self:take(group, field, self.position + variable.bits)
  field.raw = etcs.raw_of(field.bits)
  if etcs.is_spare(field) then
    self:report("spare-value", spare_complaint(field), field)
  elseif variable.form == "bcd" and etcs.bcd_digits(field):find("F%d") then
    local message = variable.name .. " is 0x" .. etcs.bcd_digits(field) .. ": a digit follows the F fill"
    self:report("bcd-fill", message, field).is_warning = true
  end
  return field
end

-- Where the packet being read ends by its L_PACKET.
function Reader:stated_end()
  return self.length and self.span.start + self.length.raw or self.position
end

local read_row = {}

function Reader:rows(group, rows, prefix)
  for index = 1, #rows do
    local row = rows[index]
    if not read_row[row.form](self, group, row, prefix) then
      return false
    end
  end
  return true
end

function read_row.field(reader, group, row, prefix)
  local field = reader:read(group, row.variable, prefix, row.key)
  if not field then
    return false
  end
  group.members[row.attribute or row.variable.name] = field
  if row.scale_slot then
    field.scale = tonumber(reader.slots[row.scale_slot].bits, 2)
  end
  if row.slot then
    reader.slots[row.slot] = field
  end
  if row.is_length then
    reader.length = field
  end
  return true
end

function read_row.when(reader, group, row, prefix)
  local holds = row.values[reader.slots[row.slot].raw]
  if row.negated then
    holds = not holds
  end
  return not holds or reader:rows(group, row.rows, prefix)
end

local function read_element(reader, list, row, prefix)
  local key = row.attribute .. "[" .. #list.elements .. "]"
  local element = reader:group(list, "element", key)
  table.insert(list.elements, element)
  return reader:rows(element, row.rows, prefix .. key .. ".")
end

-- With `first`, one element stands before the counter and is not counted by it (7.3.3.6).
function read_row.list(reader, group, row, prefix)
  local list = reader:group(group, "list", row.attribute)
  list.elements = {}
  group.members[row.attribute] = list
  if row.first and not read_element(reader, list, row, prefix) then
    return false
  end
  local counter = reader:read(list, row.counter, prefix .. row.attribute .. ".")
  if not counter then
    return false
  end
  for _ = 1, counter.raw do
    if not read_element(reader, list, row, prefix) then
      return false
    end
  end
  return true
end

function read_row.text(reader, group, row, prefix)
  local counter = reader:read(group, row.counter, prefix)
  if not counter then
    return false
  end
  local text = reader:group(group, "text", row.attribute)
  group.members[row.attribute] = text
  for index = 0, counter.raw - 1 do
    if not reader:read(text, row.variable, prefix, row.attribute .. "[" .. index .. "]") then
      return false
    end
  end
  return true
end

function etcs.text_of(text)
  local characters = {}
  for index, field in ipairs(text) do
    characters[index] = etcs.definitions.characters[field.raw]
  end
  return table.concat(characters)
end

function read_row.rest(reader, group, row, prefix)
  local start = reader.position
  local stop = reader.layout.kind == "packet" and reader:stated_end() or reader.size
  if stop > reader.size then
    local message = "L_PACKET is " .. reader.length.raw .. ", which reaches past the end of the data"
    reader:report("packet-length", message, reader.length)
    message = "L_PACKET leaves " .. stop - start .. " bits for " .. row.attribute
    reader:truncate(group, prefix .. row.attribute, message .. ", " .. reader.size - start .. " remain")
  end
  local readable = math.min(stop, reader.size)
  if readable > start then
    reader:take(group, {form = "rest", key = row.attribute}, readable)
  end
  return stop <= reader.size
end
