-- One telegram or message in Wireshark's tree.

local definitions = etcs.definitions
local record_fields = etcs.record_fields

local HALF_BITS = 32
local MOST_REMEMBERED_BITS = 10
local MOST_LABEL_BYTES = 239 -- what Wireshark keeps

-- Faults that leave the layout clear.
local SOFT_RULES = {
  ["spare-value"] = true, ["unknown-packet"] = true, ["unknown-message"] = true, ["telegram-length"] = true,
}

-- The bytes that hold a node's bits.
local function range_of(tvb, node)
  local first = math.floor(node.start / 8)
  return tvb:range(first, math.ceil(node.stop / 8) - first)
end

local function wide_value(bits)
  local padded = string.rep("0", 2 * HALF_BITS - #bits) .. bits
  return UInt64.new(tonumber(padded:sub(HALF_BITS + 1), 2), tonumber(padded:sub(1, HALF_BITS), 2))
end

-- By the form of a node: the field, the value and the label of its item.
local describe = {}

local function worded(field)
  local meaning, number = etcs.meaning(field), etcs.decimal(field.bits)
  if meaning == "" or meaning == number then
    return number
  end
  return meaning .. " (" .. number .. ")"
end

-- By variable, then by bits. Only narrow variables are kept, so the table stays small, and their values recur.
local known_words = {}

local function words_of(field)
  if #field.bits > MOST_REMEMBERED_BITS or field.scale then
    return worded(field)
  end
  local known = known_words[field.variable] or {}
  known_words[field.variable] = known
  known[field.bits] = known[field.bits] or worded(field)
  return known[field.bits]
end

function describe.field(node)
  local filter = etcs.variable_fields[node.variable.name]
  local value = filter.is_wide and wide_value(node.bits) or node.raw
  return filter.field, value, node.key .. ": " .. words_of(node)
end

function describe.rest(node)
  local label = node.key .. ": " .. etcs.counted(#node.bits, "bit") .. " (" .. node.bits .. ")"
  return etcs.rest_fields[node.key], node.bits, label
end

function describe.packet(node)
  local label = node.layout.is_unknown and "Packet " .. node.number .. ": unknown" or node.layout.heading
  return record_fields.packet, node.number, label
end

function describe.list(node)
  return record_fields.list, node.key, node.key .. ": " .. etcs.counted(#node.elements, "element")
end

function describe.element(node)
  return record_fields.element, node.key, node.key
end

function describe.text(node)
  local text = etcs.text_of(node)
  return record_fields.text, text, node.key .. ': "' .. text .. '"'
end

-- Wireshark hides the tree when it only fills columns or applies a filter, and then drops the fields not asked for.
local function is_wanted(root, node)
  if node.form == "field" then
    return root:referenced(etcs.variable_fields[node.variable.name].field)
  end
  return true
end

local function add_nodes(tvb, root, tree, nodes, is_shown)
  for _, node in ipairs(nodes) do
    if node.form == "header" then
      node.item = tree
    elseif is_shown or is_wanted(root, node) then
      local field, value, label = describe[node.form](node)
      node.item = tree:add(field, range_of(tvb, node), value)
      node.item:set_text(etcs.shortened(label, MOST_LABEL_BYTES))
    end
    if node[1] then
      add_nodes(tvb, root, node.item, node, is_shown)
    end
  end
end

local function finding_text(finding)
  local place = {}
  table.insert(place, finding.path)
  table.insert(place, finding.bit and "at bit " .. finding.bit)
  local text = finding.message .. (finding.clause and " (" .. finding.clause .. ")" or "")
  return #place == 0 and text or table.concat(place, " ") .. ": " .. text
end

local function add_finding(root, finding)
  local item = finding.node and finding.node.item or root
  local experts = finding.is_warning and etcs.warning_experts or etcs.error_experts
  item:add_proto_expert_info(experts[finding.rule], finding_text(finding))
  item:add(record_fields.finding, finding.rule):set_hidden()
end

local function add_generated(tvb, root, field, value)
  root:add(field, tvb:range(0, 0), value):set_generated()
end

-- `version` is an M_VERSION or a name. One that no definition can read leaves the default in force.
local function radio_m_version(version)
  if type(version) == "string" then
    version = etcs.version_number(version)
  end
  return definitions.by_m_version[version] and version or etcs.version_number(definitions.radio)
end

local function header_values(header)
  local values = {}
  for _, node in ipairs(header) do
    if node.form == "field" and not values[node.variable.name] then
      values[node.variable.name] = node.raw
    end
  end
  return values
end

local function layout_is_clear(errors)
  for _, finding in ipairs(errors) do
    if not SOFT_RULES[finding.rule] then
      return false
    end
  end
  return true
end

local function bytes_of(tvb)
  return tvb:len() > 0 and tvb:raw(0, tvb:len()) or ""
end

-- What a transport needs to know of a record, and its explanation. `data` is a Tvb or a string of bytes. Without a
-- `kind`, the bits tell it. `version` is for a radio message; a telegram carries its own.
function etcs.read_record(data, kind, version)
  if type(data) ~= "string" then
    data = bytes_of(data)
  end
  local explanation = etcs.explain(data, kind, radio_m_version(version))
  local errors = etcs.errors_in(explanation.findings)
  local is_readable = layout_is_clear(errors) and #data <= etcs.MAX_BYTES
  local record = {
    gist = etcs.gist(explanation, is_readable),
    errors = #errors,
    is_readable = is_readable,
    values = header_values(explanation.spans[1] or {}),
  }
  if explanation.frame then
    record.kind, record.direction = explanation.frame.kind, explanation.frame.direction
    record.version = etcs.version_name(explanation.m_version)
    record.number = record.values.NID_MESSAGE
  end
  return record, explanation
end

-- As `read_record`, and adds the record to the tree. The columns are the transport's, since a frame may hold several.
function etcs.dissect_record(tvb, _, tree, kind, version)
  local record, explanation = etcs.read_record(tvb, kind, version)
  local root = tree:add(etcs.proto, tvb:range(0, tvb:len()))
  if explanation.frame then
    root:append_text(", " .. explanation.frame.heading)
    add_generated(tvb, root, record_fields.kind, record.kind)
    add_generated(tvb, root, record_fields.version, record.version)
  end
  add_nodes(tvb, root, root, explanation.spans, tree.visible)
  for _, finding in ipairs(explanation.findings) do
    add_finding(root, finding)
  end
  return record
end
