// Sphinx's search calls this if it is defined. The examples write fl.name for fatiguelife.name.
var splitQuery = (query) =>
    query.replace(/\bfl\./g, "").split(/[^\p{Letter}\p{Number}_]+/u).filter(Boolean);

// The scripts in _static/notebooks call this.
function saveNotebook(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
}

addEventListener("DOMContentLoaded", () => {
    // In a book opened from disk, a browser ignores "download" and shows the notebook's JSON.
    for (const link of document.querySelectorAll('a[download][href$=".ipynb"]')) {
        if (link.protocol !== "file:") continue;
        link.onclick = (event) => {
            event.preventDefault();
            const src = link.href.replace(/[^/]+\/[^/]+$/, "_static/notebooks/$&.js");
            document.head.append(Object.assign(document.createElement("script"), { src }));
        };
    }
    // A figure shrinks to fit a phone. A tap restores its size, and it then scrolls sideways.
    for (const image of document.querySelectorAll("article img")) {
        const button = Object.assign(document.createElement("button"), { className: "enlarge" });
        const frame = Object.assign(document.createElement("div"), { className: "scrolls" });
        const link = image.closest("a") ?? image;
        link.replaceWith(frame);
        frame.append(image);
        frame.after(button);
        const show = (large) => {
            frame.classList.toggle("enlarged", large);
            button.textContent = large ? "Fit the figure to the screen" : "Enlarge the figure";
        };
        image.onclick = button.onclick = () => show(!frame.classList.contains("enlarged"));
        show(false);
    }
    // The site's search splits a number at its point, so the ledger is the place to look for one.
    const query = new URLSearchParams(location.search).get("q") ?? "";
    if (/\d/.test(query) && document.getElementById("search-results")) {
        const link = document.createElement("a");
        link.href = `ledger.html?${new URLSearchParams({ q: query })}`;
        link.textContent = `This search does not cover the papers’ numbers. Look for “${query}” in the ledger →`;
        const note = Object.assign(document.createElement("p"), { id: "search-ledger" });
        note.append(link);
        document.getElementById("search-results").before(note);
    }
    // Without a sign, a table that is cut off shows 0.00498 as 0.004.
    const watcher = new ResizeObserver((changes) => {
        for (const { target } of changes) {
            target.classList.toggle("overflows", target.scrollWidth > target.clientWidth + 1);
        }
    });
    for (const frame of document.querySelectorAll(".scrolls:has(table), .table-wrapper")) {
        watcher.observe(frame);
    }
});
