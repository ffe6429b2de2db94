// Sets the pages in data.json. Every length comes from src/page_layout, which predicts the result.
// Lengths across are from the left edge of the paper, so the page has no side margins.
#let data = json("data.json")
#let size = data.size
#let sides = (left: left, justify: left, right: right, center: center, top: top, middle: horizon, bottom: bottom)
#let struck = rgb("#a31515")
#let fallbacks = ("Libertinus Serif", "DejaVu Sans Mono")

// Ligatures break searching, and kerning would make widths harder to predict.
#set text(ligatures: false, kerning: false, hyphenate: false, overhang: false)
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)

#let sized(points, pitch, body) = text(
  size: points * 1pt,
  top-edge: (pitch - size.descent * points) * 1pt,
  bottom-edge: -size.descent * points * 1pt,
  body,
)

#let weighted(bold, body) = if bold { text(weight: "bold", body) } else { body }

#let runs(list) = for (pieces, flags) in list {
  let body = pieces.join(h(0pt) + box())
  if flags != "" {
    if "b" in flags { body = text(weight: "bold", body) }
    if "i" in flags { body = text(style: "italic", body) }
    if "r" in flags { body = text(size: size.raised * 1em, baseline: -0.45em, top-edge: 0pt, bottom-edge: 0pt, body) }
    else if "l" in flags { body = text(size: size.raised * 1em, baseline: 0.22em, top-edge: 0pt, bottom-edge: 0pt, body) }
    if "+" in flags { body = text(fill: rgb("#0b3d91"), underline(offset: 2pt, evade: false, body)) }
    else if "u" in flags { body = underline(offset: 0.15em, evade: false, body) }
    if "-" in flags { body = text(fill: struck, strike(body)) }
  }
  body
}

// The last two columns of a paragraph or table that ends at `end`: a gap, and the margin.
#let margin-columns(sheet, end) = {
  let start = calc.max(sheet.margin, end + 2)
  let stop = if sheet.standard { sheet.width - size.right } else { sheet.width }
  ((start - end) * 1pt, calc.max(stop - start, 0) * 1pt)
}

// On the tariff's own page, symbols take no height and have no bar.
#let margin(sheet, symbols, top: 0pt) = if symbols == "" { [] } else if sheet.standard {
  grid.cell(stroke: (left: 0.6pt), inset: (left: 4pt, top: top), align: left, symbols)
} else {
  place(dy: top, symbols)
}

#let paragraph(sheet, item) = {
  let start = calc.min(item.first, item.left)
  let lead = if item.first > start { h((item.first - start) * 1pt) }
  let label = if item.label.len() > 0 { box(width: (item.tab - item.first) * 1pt, align(left, runs(item.label))) }
  // A line that has only the symbol for text that is gone would take no room, and the next would print over it.
  let strut = if item.runs.len() == 0 and item.label.len() == 0 and item.symbols.len() > 0 { hide[x] }
  let words = par(
    hanging-indent: (item.left - start) * 1pt,
    justify: item.align == "justify",
    [#lead#label#strut#runs(item.runs)],
  )
  let after = item.after * 1pt
  block(sticky: item.sticky, breakable: not item.whole, above: item.before * 1pt, below: if item.span { 0pt } else { after }, sized(
    item.size,
    item.pitch,
    grid(
      columns: (start * 1pt, (item.right - start) * 1pt, ..margin-columns(sheet, item.right)),
      [],
      grid.cell(align: sides.at(item.align), inset: (bottom: if item.span { after } else { 0pt }), weighted(item.bold, words)),
      [],
      margin(sheet, item.symbols),
    ),
  ))
}

#let rate-cell(sheet, spacing, row, cell) = {
  let line = if sheet.standard and not row.header { 0.25pt + luma(170) } else { 0.6pt }
  let stroke = (:)
  for (name, drawn) in ("top", "bottom", "left", "right").zip(cell.borders) {
    if drawn { stroke.insert(name, line) }
  }
  let leader = if cell.leader { box(width: 1fr, repeat[.]) }
  grid.cell(
    breakable: false,
    colspan: cell.columns,
    rowspan: cell.rows,
    align: sides.at(cell.align) + sides.at(row.side),
    inset: (left: cell.left * 1pt, right: cell.right * 1pt, top: (spacing.pad + row.before) * 1pt, bottom: spacing.pad * 1pt),
    stroke: stroke,
    weighted(cell.bold, [#runs(cell.runs)#leader]),
  )
}

#let rates(sheet, item) = {
  // Typst hashes the arguments of every call, so a cell must not be handed the whole table.
  let spacing = (pad: item.pad)
  // The first cell keeps a row with no words as tall as the others.
  let rows = item.rows.map(row => (
    box(height: (item.pitch + 2 * item.pad + row.before) * 1pt),
    ..row.cells.map(cell => rate-cell(sheet, spacing, row, cell)),
    [],
    margin(sheet, row.symbols, top: (item.pad + row.before) * 1pt),
  ))
  let widths = item.edges.windows(2).map(((from, to)) => (to - from) * 1pt)
  block(above: item.before * 1pt, below: item.after * 1pt, sized(item.size, item.pitch, grid(
    columns: (item.edges.first() * 1pt, ..widths, ..margin-columns(sheet, item.edges.last())),
    ..if item.headers > 0 { (grid.header(..rows.slice(0, item.headers).flatten()),) },
    ..rows.slice(item.headers).flatten(),
  )))
}

#let picture(sheet, item) = block(above: item.before * 1pt, below: item.after * 1pt, width: 100%, height: item.height * 1pt, {
  place(dx: item.left * 1pt, image(item.file, width: item.width * 1pt, height: item.height * 1pt, fit: "stretch"))
  if item.struck { place(dx: item.left * 1pt, line(end: (item.width * 1pt, item.height * 1pt), stroke: 1.5pt + struck)) }
  place(dx: sheet.margin * 1pt, item.symbols)
})

#let separator(item) = block(
  above: item.before * 1pt,
  below: item.after * 1pt,
  height: item.height * 1pt,
  inset: (top: item.height * 0.5pt, left: item.left * 1pt),
  line(length: (item.right - item.left) * 1pt, stroke: 0.4pt),
)

#let items(sheet, list) = for item in list {
  if item.kind == "text" { paragraph(sheet, item) }
  else if item.kind == "table" { rates(sheet, item) }
  else if item.kind == "picture" { picture(sheet, item) }
  else { separator(item) }
}

// A standard header or footer, which must fit in `room`.
#let edge(sheet, room, body) = context {
  let body = sized(9.5, 9.5 * size.pitch, body)
  let width = (sheet.width - size.left - size.right) * 1pt
  assert(measure(body, width: width).height <= (room - 24) * 1pt, message: "frame")
  pad(left: size.left * 1pt, right: size.right * 1pt, body)
}

// A line of the tariff's own header or footer. Its box is wider than any page, so it never wraps.
#let pinned(line) = {
  let room = 2000pt
  let shift = (left: 0pt, justify: 0pt, center: room / 2, right: room).at(line.align)
  let body = text(
    font: (line.font, ..fallbacks),
    size: line.size * 1pt,
    top-edge: "baseline",
    bottom-edge: "baseline",
    weight: if line.bold { "bold" } else { "regular" },
    style: if line.italic { "italic" } else { "normal" },
    if line.underline { underline(offset: 0.15em, evade: false, line.text) } else { line.text },
  )
  place(top + left, dx: line.x * 1pt - shift, dy: line.y * 1pt, box(width: room, align(sides.at(line.align), body)))
}

#let drawn(frame) = {
  for logo in frame.logos {
    let shown = image(logo.file, width: logo.width * 1pt, height: logo.height * 1pt, fit: "stretch")
    place(top + left, dx: logo.x * 1pt, dy: logo.y * 1pt, shown)
  }
  for rule in frame.rules {
    let (from, to) = (rule.from, rule.to).map(point => point.map(at => at * 1pt))
    place(top + left, line(start: from, end: to, stroke: rule.weight * 1pt))
  }
  for line in frame.header { pinned(line) }
}

// A letter of one page needs none.
#let page-number = context if counter(page).final().first() > 1 {
  pad(top: 16pt, align(center, text(size: 9.5pt, counter(page).display((at, all) => [Page #at of #all], both: true))))
}

#let bookmark(level, title) = place(hide(heading(level: level, outlined: false, bookmarked: true, title)))

#for (index, sheet) in data.pages.enumerate() {
  let frame = sheet.frame
  // For the same reason, each item is handed only the page's measures.
  let measures = (margin: sheet.margin, standard: sheet.standard, width: sheet.width)
  set text(font: (sheet.font, ..fallbacks))
  page(
    width: sheet.width * 1pt,
    height: sheet.height * 1pt,
    margin: (x: 0pt, top: sheet.top * 1pt, bottom: (sheet.height - sheet.bottom) * 1pt - 0.5pt),
    header-ascent: 10pt,
    footer-descent: 8pt,
    header: if frame != none {
      let corner = if frame.at("stamp_space", default: false) { size.stamp - size.right } else { 0 }
      edge(sheet, sheet.top, pad(right: corner * 1pt, grid(
        columns: (1fr, auto), column-gutter: 12pt, align: (left, right), inset: (bottom: 4pt), stroke: none,
        frame.top_left, frame.top_right, grid.hline(stroke: 0.6pt),
      )))
    },
    footer: if frame != none {
      edge(sheet, sheet.height - sheet.bottom, grid(
        columns: (3fr, 4fr, 3fr), align: (left, center, right), inset: (top: 4pt),
        grid.hline(stroke: 0.6pt), frame.bottom_left, frame.bottom_center, frame.bottom_right,
      ))
    } else if sheet.numbered { page-number },
    background: {
      if data.stamp != none {
        place(top + center, dy: 8pt, text(size: 12pt, weight: "bold", fill: struck, data.stamp))
        place(center + horizon, rotate(-45deg, text(size: 120pt, weight: "bold", fill: luma(232), "DRAFT")))
      }
      if sheet.drawn != none { drawn(sheet.drawn) }
    },
    foreground: if sheet.drawn != none { for line in sheet.drawn.footer { pinned(line) } },
    {
      if index == 0 and data.part != none { bookmark(1, data.part) }
      if sheet.title != "" { bookmark(2, sheet.title) }
      items(measures, sheet.items)
      if sheet.notes.len() > 0 {
        v(1fr)
        block(height: size.gap * 1pt, inset: (top: 2pt, left: size.left * 1pt), line(length: 120pt, stroke: 0.4pt))
        items(measures, sheet.notes)
      }
    },
  )
}
