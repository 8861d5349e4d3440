// The ledger's page. The address holds the filters, and the controls and the list follow it.
(() => {
  const PAGE = 100;
  const [form, count, list, more] = ["filters", "count", "rows", "more"].map((name) => document.getElementById(`ledger-${name}`));
  const controls = form.elements;
  const verdicts = Object.values(LEDGER.classes).map((one) => [one.key, one.words]);
  verdicts.push(["differs", "impossible or unexplained"]);

  // A value in the address that the menu lacks is added to it, so that the page shows why nothing matches.
  function fill(menu, everything, choices, value) {
    const options = new Map([["", everything], ...choices]);
    if (!options.has(value)) options.set(value, value);
    menu.replaceChildren(...[...options].map(([key, words]) => new Option(words, key)));
    menu.value = value;
  }

  function places(paper) {
    const found = new Set(LEDGER.rows.filter((row) => [row.paper, ""].includes(paper)).map((row) => row.location));
    const isTable = (place) => place.startsWith("Table");
    return [...found].sort((a, b) => isTable(b) - isTable(a) || a.localeCompare(b, "en", { numeric: true }));
  }

  function draw() {
    const address = new URLSearchParams(location.search);
    const [q, paper, table, verdict, changed] = ["q", "paper", "table", "verdict", "changed"].map((name) => address.get(name) ?? "");
    if (controls.q.value !== q) controls.q.value = q;
    fill(controls.paper, "every paper", Object.entries(LEDGER.papers), paper);
    fill(controls.table, "every table and section", places(paper).map((place) => [place, place]), table);
    fill(controls.verdict, "every verdict", verdicts, verdict);
    controls.changed.checked = Boolean(changed);

    const { rows, how } = searchLedger(q);
    const found = rows.filter(
      (row) =>
        [row.paper, ""].includes(paper) &&
        [row.location, ""].includes(table) &&
        [row.class, row.verdict, ""].includes(verdict) &&
        (!changed || row.conclusion_changes === "True"),
    );
    const shown = history.state?.shown ?? PAGE;
    count.textContent = `${found.length} of ${LEDGER.rows.length} rows ${how}`.trim();
    list.replaceChildren(...found.slice(0, shown).map(numberCard));
    more.hidden = found.length <= shown;
  }

  // Back undoes one choice, or one run of typing.
  form.addEventListener("input", (event) => {
    if (!places(controls.paper.value).includes(controls.table.value)) controls.table.value = "";
    const filters = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
    const typing = event.target === controls.q;
    const record = typing && history.state?.typing ? "replaceState" : "pushState";
    history[record]({ typing }, "", filters.size ? `?${filters}` : location.pathname);
    draw();
  });
  controls.q.addEventListener("change", () => history.replaceState({ ...history.state, typing: false }, ""));
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    history.replaceState({ shown: list.childElementCount + 5 * PAGE }, "");
    draw();
  });
  addEventListener("popstate", draw);
  draw();
})();
