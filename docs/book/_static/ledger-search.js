// Which rows of the ledger a query finds.
const searchLedger = (() => {
  const GREEK = { α: "alpha", β: "beta", γ: "gamma", κ: "kappa" };
  const IGNORED = new Set(["and", "et", "al"]);

  // Whole values, such as "reid", "n=10" and "table=2", whatever their accents, dashes and zeros.
  function terms(text) {
    const plain = text
      .toLowerCase()
      .normalize("NFKD")
      .replace(/\p{Mark}/gu, "")
      .replace(/[αβγκ]/g, (letter) => GREEK[letter])
      .replace(/['’]s\b/g, "")
      .replace(/reproduced with a changed method/g, "explained")
      .replace(/not reproduced/g, "differs")
      .replace(/aluminum/g, "aluminium")
      .replace(/cannot be checked/g, "not_checkable")
      .replace(/\b(table|section) +(?=\d)/g, "$1=")
      .replace(/([\d.]+)% (censored|level)\b/g, "$2=$1")
      .replace(/\s*=\s*/g, "=");
    return (plain.match(/[\p{Letter}\d_=]+(\.\d+)*/gu) ?? [])
      .map((term) => term.replace(/(?<=^|=)\d+\.\d+$/, Number))
      .filter((term) => !IGNORED.has(term));
  }

  // A setting is found by its name, by its value, or by both: "n=10" is not found in "n=100".
  function vocabulary(...texts) {
    const found = terms(texts.filter(Boolean).join(" ; "));
    const sections = found.filter((term) => term.startsWith("section=")).map((term) => term.split(".")[0]);
    return new Set([...found, ...sections, ...found.flatMap((term) => term.split(/[=_]/))]);
  }

  const once = (make, made) => () => (made ??= make());
  const facts = (row) => [LEDGER.papers[row.paper], row.paper, row.location, row.headings, row.what, row.printed, row.computed, row.class, row.verdict];
  const identities = once(() => LEDGER.rows.map((row) => vocabulary(...facts(row))));
  const explanations = once(() =>
    LEDGER.rows.map((row) => {
      const findings = (row.findings ?? []).map((anchor) => LEDGER.findings[row.paper][anchor]);
      return vocabulary(...facts(row), row.variant, row.variant_origin, row.note, ...findings);
    }),
  );

  // The first way of matching that finds anything is used, and `how` says which it was.
  return (query) => {
    const text = query.trim().replaceAll("−", "-");
    const digits = text.replace(/^[-+]|%$/g, "").replace(",", ".");
    const isNumber = digits !== "" && !Number.isNaN(Number(digits));
    const words = terms(text);
    const hasWords = (lists) => (row, index) => words.every((word) => lists()[index].has(word));
    const ways = [
      ["", (row) => row.id === text || (isNumber && Math.abs(row.printed) === Number(digits))],
      ["", hasWords(identities)],
      ["whose printed value starts with those digits", (row) => isNumber && row.printed.replace("-", "").startsWith(digits)],
      ["that have those words in their explanations", hasWords(explanations)],
    ];
    for (const [how, matches] of ways) {
      const rows = LEDGER.rows.filter(matches);
      if (rows.length) return { rows, how };
    }
    return { rows: [], how: "" };
  };
})();
