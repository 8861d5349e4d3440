// All that is known of one printed number. LEDGER comes from ledger-rows.js, which the build writes.
const numberCard = (() => {
  const top = document.documentElement.dataset.content_root;
  const COLUMNS = {
    explained: "Tested as a whole, its column is reproduced only with a changed method.",
    differs: "Tested as a whole, its column is not reproduced.",
  };

  // Strings are appended as text, so nothing in the ledger is read as HTML.
  function element(tag, attributes, ...children) {
    const made = Object.assign(document.createElement(tag), attributes);
    made.append(...children.filter(Boolean));
    return made;
  }
  const link = (path, words) => element("a", { href: top + path }, words);
  const line = (label, ...parts) => parts[0] && element("p", {}, element("b", {}, `${label}: `), ...parts);

  function values(row) {
    const error = row.own_mcse ? ` ± ${row.own_mcse}` : "";
    const ours = row.computed ? `, recomputed ${row.computed}${error}` : "";
    return `Printed ${row.printed}${ours}${row.tolerance ? `, tolerance ${row.tolerance}` : ""}. `;
  }

  function sources(row) {
    const studies = (row.study ?? "").split(" ").filter(Boolean);
    const links = [
      ...studies.map((path) => link(path.replace(/\.py$/, ".html"), "the simulation study that computes it")),
      row.code && link(row.code_link, row.code),
      row.variant_code && link(row.variant_code_link, "the changed method"),
    ];
    return links.filter(Boolean).flatMap((one, place) => (place ? [" · ", one] : [one]));
  }

  return (row) => {
    const page = `notebooks/papers/${row.paper}.html`;
    const { sign, words } = LEDGER.classes[row.class];
    const changed = row.variant && `${row.variant}. This gives ${row.variant_value}`;
    return element(
      "div",
      { className: "number-card tex2jax_ignore" },
      element("p", {}, element("strong", {}, values(row)), element("span", { className: `mark ${row.class}` }, `${sign} ${words}`)),
      element("p", {}, link(`${page}#${row.id}`, `${LEDGER.papers[row.paper]}, ${row.location}`), `${row.headings ? ` (${row.headings})` : ""}. ${row.what}.`),
      row.conclusion_changes === "True" && element("p", {}, "The difference changes a conclusion of the paper."),
      line("Difference", row.gap && `${row.gap} times its standard error, ${row.mcse}, which allows for both the paper's simulation and ours. `, row.verdict === "reproduced" && COLUMNS[row.column_verdict]),
      line("Changed method", changed, ` (tolerance ${row.variant_tolerance}). `, row.variant_origin),
      line("Note", row.note),
      ...(row.findings ?? []).map((anchor) => line("Finding", link(`${page}#${anchor}`, LEDGER.findings[row.paper][anchor]))),
      line("Code", ...sources(row)),
      line("In the ledger", element("code", {}, row.id), ", verdict code ", element("code", {}, row.verdict)),
      line("To compute it again", row.computed && element("code", {}, `fatiguelife audit ${row.id} --recompute`)),
    );
  };
})();
