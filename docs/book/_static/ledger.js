// Search and filter LEDGER, which the build writes to ledger-rows.js.
(() => {
  const PAGE = 100;
  const NAMES = {
    cysneiros2008: "Cysneiros et al. (2008)",
    lemonte_ferrari2011: "Lemonte and Ferrari (2011)",
    desmond2013: "Desmond et al. (2013)",
    darijani2019: "Darijani et al. (2019)",
    explained: "reproduced with a changed method",
    differs: "impossible or unexplained",
    not_checkable: "cannot be checked",
  };
  const named = (key) => NAMES[key] ?? key;
  const classOf = (row) => (row.verdict !== "differs" ? named(row.verdict) : row.impossible ? "impossible" : "unexplained");
  const [query, paper, verdict, changed, count, list, more] = [
    "query", "paper", "verdict", "changed", "count", "rows", "more",
  ].map((name) => document.getElementById(`ledger-${name}`));
  const texts = LEDGER.map((row) => [...Object.values(row), named(row.paper), classOf(row)].join(" ").toLowerCase());
  let shown = PAGE;

  for (const [menu, key] of [[paper, "paper"], [verdict, "verdict"]]) {
    for (const value of new Set(LEDGER.map((row) => row[key]))) menu.add(new Option(named(value), value));
  }

  // A number alone is looked for among the printed values, whatever its sign or trailing zeros.
  function matcher() {
    const text = query.value.trim().toLowerCase().replaceAll("−", "-");
    const number = Math.abs(Number(text.replace(",", ".").replace(/%$/, "")));
    if (text && !Number.isNaN(number)) {
      const exact = (row) => Math.abs(Number(row.printed)) === number;
      return LEDGER.some(exact) ? exact : (row) => row.printed.includes(text);
    }
    const words = text.replace(/\b(table|section) +/g, "$1\0").split(/\s+/);
    // A table or section is the row's own place, and not one that its note mentions.
    const isAt = (row, place) => `${row.location.toLowerCase()}.`.startsWith(`${place.replace("\0", " ")}.`);
    return (row, index) => words.every((word) => (word.includes("\0") ? isAt(row, word) : texts[index].includes(word)));
  }

  function line(tag, text) {
    const element = document.createElement("div");
    element.appendChild(document.createElement(tag)).textContent = text;
    return element;
  }

  function card(row) {
    const element = document.createElement("div");
    const error = row.own_mcse ? ` ± ${row.own_mcse}` : "";
    const computed = row.computed ? `, recomputed ${row.computed}${error}` : "";
    const tolerance = row.tolerance ? `, tolerance ${row.tolerance}` : "";
    const change = row.conclusion_changes === "True" ? " The difference changes a conclusion of the paper." : "";
    element.append(
      line("strong", `Printed ${row.printed}${computed}${tolerance}: ${classOf(row)}.${change}`),
      line("span", `${named(row.paper)}, ${row.location}. ${row.quantity}`),
    );
    if (row.variant) element.append(line("em", `Changed method: ${row.variant}. This gives ${row.variant_value}. ${row.variant_origin}`));
    if (row.note) element.append(line("em", row.note));
    return element;
  }

  function draw() {
    const found = LEDGER.filter(matcher()).filter(
      (row) =>
        [row.paper, ""].includes(paper.value) &&
        [row.verdict, ""].includes(verdict.value) &&
        (!changed.checked || row.conclusion_changes === "True"),
    );
    count.textContent = `${found.length} of ${LEDGER.length} rows`;
    list.replaceChildren(...found.slice(0, shown).map(card));
    more.hidden = found.length <= shown;
  }

  document.getElementById("ledger-filters").addEventListener("input", () => {
    shown = PAGE;
    draw();
  });
  more.addEventListener("click", () => {
    shown += 5 * PAGE;
    draw();
  });
  draw();
})();
