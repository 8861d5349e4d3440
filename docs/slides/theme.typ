// The design of the slides. The build calls title-page, slide, picture and numbered.
#let accent = rgb("#00507d")
#let muted = luma(100)

#set page(width: 13.333in, height: 7.5in, margin: (x: 0.65in, top: 0.5in, bottom: 0.6in),
  footer: context align(right, text(size: 13pt, fill: muted, counter(page).display())))
#set text(font: "DejaVu Sans", size: 25pt, lang: "en")
#set par(leading: 0.6em, spacing: 1.25em)
#set list(spacing: 1.1em, marker: text(fill: accent)[•])
#set enum(spacing: 1.1em)
#show strong: set text(fill: accent)
#show math.equation: set text(size: 1.15em)
#show math.equation.where(block: false): box
// Pandoc's bar would be spaced as a relation.
#show math.equation: it => { show "|": math.class.with("normal"); it }
#show raw: set text(size: 1.1em)
#show raw.where(block: true): it => block(fill: luma(245), inset: 12pt, width: 100%, layout(size => {
  // Long lines are set smaller rather than broken, down to 14 pt.
  let longest = calc.max(..it.text.split("\n").map(line => line.clusters().len()))
  text(size: calc.max(14pt, calc.min(20pt, size.width / longest / 0.61)), it)
}))
#set table(inset: (x: 14pt, y: 9pt), stroke: (x, y) => (bottom: 0.6pt + luma(200)))
#set table.hline(stroke: 1.2pt + accent)
#show table: set align(left)
#show figure: it => align(center, box(it.body))
#show table: set text(size: 0.92em, number-width: "tabular")
#show table.cell.where(y: 0): set text(fill: accent)
#show quote.where(block: true): it => block(
  width: 100%, fill: accent.lighten(91%), inset: 18pt, radius: 4pt, it.body,
)

#let picture(path, description) = block(width: 100%, height: 1fr, above: 0.5em, below: 0.5em, {
  image(path, alt: description, width: 100%, height: 100%, fit: "contain")
})

// An equation takes the first of its forms that fits the width, or else shrinks a little.
#let numbered(number, ..forms) = layout(size => {
  let choices = forms.pos() + (text(size: 0.85em, forms.pos().last()),)
  let fitting = choices.filter(form => measure(form).width <= size.width - 2in)
  assert(fitting.len() > 0, message: "equation " + number + " is too wide: choose some of its lines")
  grid(columns: (1in, 1fr, 1in), align: (left, center, right + horizon),
    [], fitting.first(), text(size: 16pt, fill: muted, number))
})

#let title-page(name, has-figure, title, body) = page(fill: accent, footer: none, align(horizon, {
  set text(fill: white)
  show strong: set text(fill: white)
  show heading: set text(size: 42pt)
  heading(level: 1, title)
  v(0.6em)
  body
}))

#let slide(name, has-figure, title, body) = page(layout(size => {
  show heading: set text(size: 30pt, fill: accent)
  let at(points) = { heading(level: 2, title); v(0.7em); text(size: points, body) }
  // A figure takes the height that the text leaves, and needs 3.6 inches to be legible.
  let (sizes, spare) = if has-figure { ((25pt,), 3.6in) } else { ((28pt, 25pt), 0in) }
  let fitting = sizes.find(one => measure(at(one), width: size.width).height + spare <= size.height)
  assert(fitting != none, message: "the slide “" + name + "” is too full: shorten or split it")
  block(width: 100%, height: size.height, breakable: false, at(fitting))
}))

