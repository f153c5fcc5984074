-- What a value means, in the words of `etcs decode`.
--
-- A field is a variable as it was read. It has `variable`, `bits` (a string of 0 and 1), `raw` (a number or, above
-- 32 bits, that same string) and, if it is a distance, `scale`. Arithmetic is on decimal digits, so nothing is rounded.

local definitions = etcs.definitions

local NUMBER_BITS = 32
local EXACT_DIGITS = 14 -- what Lua 5.2 writes without an exponent
local Y_VALUES = 16 -- M_VERSION is X in three bits, then Y in four (7.5.1.79)
local INVERSE = {["0"] = "1", ["1"] = "0"}

function etcs.version_name(m_version)
  return math.floor(m_version / Y_VALUES) .. "." .. m_version % Y_VALUES
end

function etcs.version_number(name)
  local x, y = name:match("^(%d)%.(%d%d?)$")
  return x and tonumber(x) * Y_VALUES + tonumber(y)
end

function etcs.raw_of(bits)
  return #bits <= NUMBER_BITS and tonumber(bits, 2) or bits
end

function etcs.counted(count, noun)
  return count .. " " .. noun .. (count == 1 and "" or "s")
end

-- The text within so many bytes, and never cut inside a character of UTF-8.
function etcs.shortened(text, most_bytes)
  if #text <= most_bytes then
    return text
  end
  local ellipsis = "..."
  return text:sub(1, most_bytes - #ellipsis):gsub("[\192-\255][\128-\191]*$", "") .. ellipsis
end

-- Numbers of any size

-- From the sums in each decimal place, lowest first, which may be above 9.
local function carried(sums)
  local digits, carry = {}, 0
  while #digits < #sums or carry > 0 do
    local sum = (sums[#digits + 1] or 0) + carry
    table.insert(digits, sum % 10)
    carry = math.floor(sum / 10)
  end
  return (table.concat(digits):reverse():gsub("^0+(%d)", "%1"))
end

-- left * right + addend, of which the first two are strings of digits.
local function product(left, right, addend)
  if #left + #right <= EXACT_DIGITS then
    return tostring(tonumber(left) * tonumber(right) + addend)
  end
  local sums = {addend}
  for i = 1, #left do
    for j = 1, #right do
      sums[i + j - 1] = (sums[i + j - 1] or 0) + tonumber(left:sub(-i, -i)) * tonumber(right:sub(-j, -j))
    end
  end
  return carried(sums)
end

local function decimal(bits)
  local digits = tostring(tonumber(bits:sub(1, NUMBER_BITS), 2))
  for bit in bits:sub(NUMBER_BITS + 1):gmatch(".") do
    digits = product(digits, "2", tonumber(bit))
  end
  return digits
end
etcs.decimal = decimal

-- The sign and the digits. Signed variables are in two's complement (7.3.2.7).
local function signed_decimal(field)
  if field.variable.signed and field.bits:sub(1, 1) == "1" then
    return "-", product(decimal((field.bits:gsub(".", INVERSE))), "1", 1)
  end
  return "", decimal(field.bits)
end

function etcs.number(field)
  local sign, digits = signed_decimal(field)
  return sign .. digits
end

-- Spare values

local function within(ranges, raw)
  for _, range in ipairs(ranges) do
    if range[1] <= raw and raw <= range[2] then
      return true
    end
  end
  return false
end

local function hex_digit(bits)
  return string.format("%X", tonumber(bits, 2))
end

function etcs.bcd_digits(field)
  return (field.bits:gsub("....", hex_digit))
end

function etcs.is_spare(field)
  local variable = field.variable
  if variable.spare and within(variable.spare, field.raw) then
    return true
  end
  return variable.is_bcd and etcs.bcd_digits(field):find("[ABCDE]") ~= nil
end

-- Meanings

local function quantity(field)
  local variable = field.variable
  if variable.quantities then
    return variable.quantities[field.raw]
  end
  local step = variable.step or definitions.scale_steps[field.scale]
  if not step then
    return "scale unknown"
  end
  local sign, steps = signed_decimal(field)
  local digits = product(steps, step.digits, 0)
  digits = string.rep("0", step.places + 1 - #digits) .. digits
  local whole = digits:sub(1, #digits - step.places)
  local fraction = digits:sub(#whole + 1):gsub("0+$", "")
  local number = sign .. whole .. (fraction == "" and "" or "." .. fraction)
  return variable.unit and number .. " " .. variable.unit or number
end

local function flags(field)
  local set = {}
  for index, flag in ipairs(field.variable.flags) do
    if field.bits:sub(-index, -index) == "1" then
      table.insert(set, flag)
    end
  end
  local text = table.concat(set, " + ")
  return text == "" and "none" or text
end

function etcs.part_values(field)
  local values, position = {}, 0
  for index, part in ipairs(field.variable.parts) do
    values[index] = decimal(field.bits:sub(position + 1, position + part.bits))
    position = position + part.bits
  end
  return values
end

local function parts(field)
  local named = {}
  for index, value in ipairs(etcs.part_values(field)) do
    named[index] = field.variable.parts[index].name .. " " .. value
  end
  return table.concat(named, ", ")
end

local function version(field)
  local bits = "0000" .. field.bits
  return decimal(bits:sub(1, -5)) .. "." .. decimal(bits:sub(-4))
end

-- Of a value that is neither special nor spare, and without its remark.
function etcs.plain_meaning(field)
  local variable = field.variable
  if variable.is_bcd then
    local digits = etcs.bcd_digits(field):gsub("F+$", "")
    return digits == "" and "no digits" or digits
  elseif variable.form == "version" then
    return version(field)
  elseif variable.form == "character" then
    return definitions.quoted_characters[field.raw]
  elseif variable.flags then
    return flags(field)
  elseif variable.parts then
    return parts(field)
  elseif variable.is_measure then
    return quantity(field)
  elseif variable.signed then
    return etcs.number(field)
  end
  return ""
end

local function remark(field)
  for _, entry in ipairs(field.variable.remarks or {}) do
    if within(entry.ranges, field.raw) then
      return entry.text
    end
  end
end

function etcs.special_name(field)
  local values = field.variable.values
  return values and values[field.raw]
end

-- The value in words or units; empty where the number says it all.
function etcs.meaning(field)
  if etcs.is_spare(field) then
    return "spare"
  end
  local name = etcs.special_name(field)
  if name then
    return name
  end
  local plain, note = etcs.plain_meaning(field), remark(field)
  if not note then
    return plain
  end
  return plain == "" and note or plain .. ", " .. note
end
