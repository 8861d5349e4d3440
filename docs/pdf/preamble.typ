#set document(title: "fatiguelife")
#set page(paper: "a4", margin: (x: 2.4cm, y: 2.2cm), numbering: "1", header: context {
  let titles = query(heading.where(level: 1)).filter(one => one.location().page() <= here().page())
  if titles.len() > 0 and titles.last().location().page() < here().page() {
    align(right, text(size: 8.5pt, fill: luma(90), titles.last().body))
  }
})
#set text(size: 10.5pt)
#set par(justify: true)
#set table(stroke: (x, y) => (bottom: 0.4pt + luma(190)), inset: 4pt)
#show link: set text(fill: rgb("#00507d"))
#show table: set text(size: 8.5pt)
#show table: set par(justify: false)
#show table: set text(number-width: "tabular")
// A call in a narrow column may break after a dot or an opening bracket.
#show table: it => {
  show raw: code => {
    show regex("[a-z]\\.|\\("): piece => piece + box()
    code
  }
  it
}
// A printed number and ours may stand on two lines, when their table is too wide.
#show "\u{a0}/\u{a0}": " / "
#show figure: set block(breakable: true)
#show heading.where(level: 1): it => pagebreak(weak: true) + text(size: 19pt, it) + v(0.5em)
#show raw.where(block: true): set text(size: 7.3pt)
#show raw.where(block: true, lang: "python"): block.with(fill: luma(246), inset: 6pt, width: 100%)

#let horizontalrule = line(length: 100%)
#let numbered(number, body) = block(width: 100%, breakable: false, grid(
  columns: (3em, 1fr, 3em), align: (left, center, right + horizon), [], body, number,
))
// A figure or a table stays on one page with its caption, unless it is too long for that.
#let together(body) = layout(size => block(
  width: 100%, above: 1.2em, below: 1.2em,
  breakable: measure(body, width: size.width).height > 13cm, body,
))
#let caption(body) = block(inset: (x: 1.5em), text(size: 9.3pt, body))
#let aside(title, body) = block(
  width: 100%, stroke: (left: 1.5pt + luma(190)), inset: (left: 10pt, y: 3pt),
  text(size: 9.8pt, block(sticky: true, strong(title)) + body),
)
// A paper's table beside ours. One that would not fit on a page is set in smaller type.
#let tints = (
  reproduced: rgb("#e3f1ec"), explained: rgb("#fbefb6"), impossible: rgb("#e7b7d6"),
  unexplained: rgb("#f9cfae"), not_checkable: luma(225),
)
#let marked(class, body) = box(fill: tints.at(class), inset: (x: 3pt), outset: (y: 2.5pt), body)
#let with-next(body) = block(sticky: true, body)
#let audited(body) = layout(page => {
  let at(size, inset) = {
    set table(inset: inset)
    show table.cell: set text(size: size)
    show table.cell: set par(leading: 0.35em)
    set text(size: 8.5pt)
    body
  }
  let (usual, small) = (at(8pt, (x: 4pt, y: 2.6pt)), at(6.8pt, (x: 1.5pt, y: 2.2pt)))
  let fits(one, height) = measure(one).width <= page.width and measure(one).height <= height
  if fits(usual, 20cm) { block(breakable: false, usual) } else { block(breakable: not fits(small, 22.5cm), small) }
})
#let first-that-fits(joined, broken) = layout(size => {
  if measure(joined).width <= size.width { joined } else { broken }
})
#let indexed(entry, _) = [#metadata(entry)<indexed>]
#let index() = {
  heading(level: 1)[Index]
  columns(2, context {
    set par(justify: false, hanging-indent: 1em, spacing: 0.65em)
    set text(size: 9.3pt)
    let marks = query(<indexed>)
    for entry in marks.map(one => one.value).dedup().sorted(key: lower) {
      let places = marks.filter(one => one.value == entry).map(one => one.location())
      let pages = places.dedup(key: one => one.page()).map(one => link(one, str(one.page())))
      par[#entry, #pages.join(", ")]
    }
  })
}
#let solved(target, body) = block(
  above: 0.7em, text(size: 9.3pt, emph(link(target)[#body #context locate(target).page().])),
)

#align(center, text(size: 30pt)[fatiguelife])
#align(center, text(size: 13pt)[A workbook on inference for the Birnbaum–Saunders distribution])
#v(1em)
#show outline.entry.where(level: 1): it => v(0.4em) + strong(it)
#columns(2, text(size: 8.5pt, outline(title: none, depth: 2)))
