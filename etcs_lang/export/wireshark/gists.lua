-- A record in one line, as `etcs decode --format summary` has it. Distances count from the message's reference.

local MOST_ELEMENTS = 4
local MOST_BYTES = 2000 -- well within a column of Wireshark
local DECIMETRES = {[0] = 1, 10, 100} -- by Q_SCALE (7.5.1.129)
local DIRECTIONS = {[0] = " reverse", "", " both", " spare direction"} -- by Q_DIR (7.5.1.103)
local UNKNOWN_GROUP, END_OF_GRADIENTS, END_OF_SPEEDS = 16383, 255, 127 -- NID_BG, G_A, V_STATIC
local PER_MILLE = "\226\128\176"

local function joined(texts, separator)
  local said = {}
  for _, text in ipairs(texts) do
    if text ~= "" then
      table.insert(said, text)
    end
  end
  return table.concat(said, separator)
end

local function distance(packet, raw)
  local decimetres = raw * DECIMETRES[packet.members.Q_SCALE.raw]
  local tenths = decimetres % 10
  return math.floor(decimetres / 10) .. (tenths > 0 and "." .. tenths or "") .. " m"
end

local function short_meaning(field)
  local variable = field.variable
  if etcs.special_name(field) or etcs.is_spare(field) then
    return etcs.meaning(field)
  elseif variable.parts then
    return table.concat(etcs.part_values(field), "/")
  elseif variable.form == "version" then
    return etcs.plain_meaning(field)
  elseif variable.is_measure or variable.is_bcd or variable.flags then
    return etcs.meaning(field)
  end
  return etcs.number(field)
end

-- Phrases. `group` is a header, packet or element, and `replaced` has words that stand in for its members.

local said

local function filled(phrase, group, replaced)
  local texts = {}
  for _, piece in ipairs(phrase.pieces or {}) do
    table.insert(texts, piece.text or "")
    if piece.name then
      local node = group.members[piece.name]
      if not node then
        return "" -- a phrase is left out if one of its variables is absent
      end
      local say = node.form == "text" and etcs.text_of or short_meaning
      table.insert(texts, replaced[piece.name] or say(node))
    end
  end
  return table.concat(texts)
end

local function listed(each, group)
  local list = group.members[each.each]
  if not list then
    return ""
  elseif #list.elements == 0 then
    return "(none listed)"
  end
  local texts, start = {}, 0
  for index = 1, math.min(#list.elements, MOST_ELEMENTS) do
    local element, replaced = list.elements[index], {}
    if each.increment then -- it counts from the start of the element before (3.6.3.2.4)
      start = start + element.members[each.increment].raw
      replaced[each.increment] = distance(group, start)
    end
    texts[index] = said(each.phrases, element, replaced)
  end
  local others = #list.elements - #texts
  return table.concat(texts, each.separator) .. (others > 0 and " and " .. etcs.counted(others, "other") or "")
end

function said(phrases, group, replaced)
  local texts = {}
  for index, phrase in ipairs(phrases or {}) do
    if phrase.each then
      texts[index] = listed(phrase, group)
    elseif phrase.either then
      local field = group.members[phrase.either]
      local is_special = field and etcs.special_name(field)
      texts[index] = filled(is_special and phrase.special or phrase.ordinary, group, replaced)
    else
      texts[index] = filled(phrase, group, replaced)
    end
  end
  return joined(texts, " ")
end

-- Packets whose gist takes arithmetic

local computed = {}

function computed.authority(packet)
  local ma = packet.members
  if ma.V_MAIN and ma.V_MAIN.raw == 0 then
    return "MA stop (V_MAIN 0 km/h)" -- a trip order (7.5.1.158)
  end
  local length = ma.L_ENDSECTION.raw
  for _, section in ipairs(ma.sections.elements) do
    length = length + section.members.L_SECTION.raw
  end
  local text = "MA " .. distance(packet, length)
  if ma.V_MAIN then
    text = text .. " at " .. short_meaning(ma.V_MAIN)
  end
  if ma.V_EMA.raw > 0 then
    text = text .. ", " .. short_meaning(ma.V_EMA) .. " at its end"
  end
  if ma.D_DP then
    text = text .. ", danger point +" .. short_meaning(ma.D_DP) .. " (release " .. short_meaning(ma.V_RELEASEDP) .. ")"
  end
  if ma.D_OL then
    text = text .. ", overlap +" .. short_meaning(ma.D_OL) .. " (release " .. short_meaning(ma.V_RELEASEOL) .. ")"
  end
  return text
end

function computed.linking(packet)
  local links = packet.members.links.elements
  local first = links[1].members
  local name = first.NID_BG.raw == UNKNOWN_GROUP and "unknown" or first.NID_BG.raw
  local text = "links group " .. name .. " at " .. distance(packet, first.D_LINK.raw)
  if #links == 1 then
    return text
  end
  local reach = 0
  for _, link in ipairs(links) do
    reach = reach + link.members.D_LINK.raw
  end
  return text .. " and " .. #links - 1 .. " more to " .. distance(packet, reach)
end

-- The members of each step before the end mark, and in words where they reach or, without any, end (3.6.3.2.2).
local function profile(packet, list, increment, value, end_mark)
  local start = list.elements[1].members[increment].raw
  local from = start > 0 and "from " .. distance(packet, start) .. " " or ""
  local steps, position = {}, 0
  for _, element in ipairs(list.elements) do
    position = position + element.members[increment].raw
    if element.members[value].raw == end_mark then
      return steps, (#steps == 0 and "end at " or from .. "to ") .. distance(packet, position)
    end
    table.insert(steps, element.members)
  end
  return steps, from .. "without end"
end

-- Of two quantities, with their unit once.
local function range(lowest, highest)
  return lowest == highest and lowest or lowest:match("^[^ ]*") .. ".." .. highest
end

local function slope_text(slope)
  return (slope > 0 and "+" or "") .. slope .. " " .. PER_MILLE
end

function computed.gradients(packet)
  local steps, reach = profile(packet, packet.members.gradients, "D_GRADIENT", "G_A", END_OF_GRADIENTS)
  if #steps == 0 then
    return "gradients " .. reach
  end
  local slopes = {}
  for index, step in ipairs(steps) do
    slopes[index] = step.Q_GDIR.raw == 1 and step.G_A.raw or 0 - step.G_A.raw -- Lua 5.2 would write -0
  end
  table.sort(slopes)
  return "gradient " .. range(slope_text(slopes[1]), slope_text(slopes[#slopes])) .. " " .. reach
end

function computed.speeds(packet)
  local steps, reach = profile(packet, packet.members.segments, "D_STATIC", "V_STATIC", END_OF_SPEEDS)
  if #steps == 0 then
    return "speeds " .. reach
  end
  table.sort(steps, function(one, other) return one.V_STATIC.raw < other.V_STATIC.raw end)
  return "speed " .. range(etcs.meaning(steps[1].V_STATIC), etcs.meaning(steps[#steps].V_STATIC)) .. " " .. reach
end

-- Records

local function packet_words(packet)
  local layout, scale = packet.layout, packet.members.Q_SCALE
  if scale and not DECIMETRES[scale.raw] then
    return layout.title .. ", scale unknown"
  elseif layout.gist then
    return computed[layout.gist](packet)
  end
  local words = said(layout.phrases, packet, {})
  return words == "" and layout.title or words
end

-- The values in a record that does not decode are not to be trusted, so its packets are only named.
local function packet_gist(packet, is_readable)
  if not is_readable then
    return "[" .. (packet.layout.number or "?") .. "] " .. packet.layout.title
  end
  local q_dir = packet.members.Q_DIR
  return "[" .. packet.number .. (q_dir and DIRECTIONS[q_dir.raw] or "") .. "] " .. packet_words(packet)
end

-- As much as the header says, even of a record that breaks off.
local function sender(span)
  local header = {}
  for _, node in ipairs(span) do
    if node.form == "field" then
      header[node.key] = node
    end
  end
  if header.NID_MESSAGE then
    local text = "message " .. header.NID_MESSAGE.raw
    if header.NID_ENGINE then
      return text .. " engine " .. etcs.number(header.NID_ENGINE)
    end
    return header.NID_LRBG and text .. " LRBG " .. short_meaning(header.NID_LRBG) or text
  elseif header.NID_LOOP then
    return "loop " .. header.NID_C.raw .. "/" .. header.NID_LOOP.raw
  elseif header.NID_BG then
    local balise = header.N_PIG.raw + 1 .. "/" .. header.N_TOTAL.raw + 1
    return "group " .. header.NID_C.raw .. "/" .. header.NID_BG.raw .. " balise " .. balise
  end
  return "unreadable record"
end

-- The gravest in full, and the rules of the others.
local function faults(findings)
  local first = etcs.errors_in(findings)[1] or findings[1]
  if not first then
    return ""
  end
  local rules, is_named = {first.rule}, {[first.rule] = true}
  for _, finding in ipairs(findings) do
    if not is_named[finding.rule] then
      table.insert(rules, finding.rule)
      is_named[finding.rule] = true
    end
  end
  local more = #findings > 1 and ", and " .. #findings - 1 .. " more" or ""
  local severity = first.is_warning and "warning" or "error"
  return severity .. ": " .. first.message .. more .. " [" .. table.concat(rules, ", ") .. "]"
end

local function contents(explanation, is_readable)
  local packets = {}
  for _, span in ipairs(explanation.spans) do
    if span.form == "packet" and not span.is_end then
      table.insert(packets, packet_gist(span, is_readable))
    end
  end
  if is_readable and explanation.is_radio then
    local frame = explanation.frame
    table.insert(packets, 1, joined({frame.title, said(frame.phrases, explanation.spans[1], {})}, " "))
  elseif is_readable and #packets == 0 then
    return "no packets"
  end
  return joined(packets, "  ")
end

-- Errors come first, where the eye is; warnings last.
function etcs.gist(explanation, is_readable)
  local cells = {sender(explanation.spans[1] or {}), contents(explanation, is_readable)}
  local has_errors = #etcs.errors_in(explanation.findings) > 0
  table.insert(cells, has_errors and 2 or 3, faults(explanation.findings))
  return etcs.shortened(joined(cells, "  "), MOST_BYTES)
end
