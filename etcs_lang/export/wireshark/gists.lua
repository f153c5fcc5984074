-- A record in one line.

function etcs.gist(explanation)
  local said = {}
  for index, span in ipairs(explanation.spans) do
    said[index] = span.layout.heading
  end
  return table.concat(said, "; ")
end
