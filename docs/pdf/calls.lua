-- Pass the content of each element that has data-call="f" to the preamble's function f.
function Div(div)
  if #div.content == 0 then -- a hidden cell, which would leave a gap
    return {}
  end
  if not div.attributes.call then
    return nil
  end
  local blocks = pandoc.List({ pandoc.RawBlock("typst", "#" .. div.attributes.call .. "[") })
  for place, block in ipairs(div.content) do
    -- With data-each, every child is an argument of its own.
    if div.attributes.each and place > 1 then
      blocks:insert(pandoc.RawBlock("typst", "]["))
    end
    blocks:insert(block)
  end
  local label = div.identifier ~= "" and " <" .. div.identifier .. ">" or ""
  blocks:insert(pandoc.RawBlock("typst", "]" .. label))
  return blocks
end

function Span(span)
  if not span.attributes.call then
    return nil
  end
  local inlines = pandoc.List({ pandoc.RawInline("typst", "#" .. span.attributes.call .. "[") })
  inlines:extend(span.content)
  inlines:insert(pandoc.RawInline("typst", "];"))
  return inlines
end

-- Pandoc would give the columns of a table with long cells equal widths.
function Table(element)
  element.colspecs = element.colspecs:map(function(column) return { column[1] } end)
  return element
end
