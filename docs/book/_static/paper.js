// On a paper's page, choosing a number opens its card. The address names the number that is open.
(() => {
  const rows = new Map(LEDGER.rows.map((row) => [row.id, row]));
  const panel = Object.assign(document.createElement("aside"), { id: "number-panel", hidden: true, tabIndex: -1 });
  const close = Object.assign(document.createElement("button"), { type: "button", textContent: "Close" });
  panel.setAttribute("aria-label", "The chosen number");
  document.body.append(panel);
  let chosen = null;

  function show(block) {
    const id = decodeURIComponent(location.hash.slice(1));
    chosen?.classList.remove("chosen");
    chosen = rows.has(id) ? document.getElementById(id) : null;
    panel.hidden = !chosen;
    if (!chosen) return;
    chosen.classList.add("chosen");
    panel.replaceChildren(close, numberCard(rows.get(id)));
    panel.scrollTop = 0;
    chosen.style.scrollMarginBottom = `${panel.offsetHeight + 16}px`;
    chosen.scrollIntoView({ block, inline: "nearest", behavior: "instant" });
  }

  function go(hash) {
    if (hash !== location.hash) history.pushState(null, "", hash || location.pathname + location.search);
    show("nearest");
  }

  function dismiss() {
    const last = chosen;
    go("");
    last?.focus({ preventScroll: true });
  }

  document.addEventListener("click", (event) => {
    const cell = event.target.closest("td.number a");
    if (!cell || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(cell.hash);
    panel.focus({ preventScroll: true });
  });
  close.addEventListener("click", dismiss);
  document.addEventListener("keydown", (event) => event.key === "Escape" && chosen && dismiss());
  addEventListener("hashchange", () => show("nearest"));
  addEventListener("load", () => show("center"));

  // The row labels stay in view while a wide table scrolls, so each needs the width of those before it.
  const watcher = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      let left = 0;
      target.querySelectorAll("thead .stub").forEach((heading, level) => {
        target.style.setProperty(`--stub-${level}`, `${left}px`);
        left += heading.getBoundingClientRect().width;
      });
      target.parentElement.style.scrollPaddingLeft = `${left}px`;
    }
  });
  document.querySelectorAll("table.audited").forEach((table) => watcher.observe(table));
})();
