// Sphinx's search calls this if it is defined. The examples write fl.name for fatiguelife.name.
var splitQuery = (query) =>
    query.replace(/\bfl\./g, "").split(/[^\p{Letter}\p{Number}_]+/u).filter(Boolean);

addEventListener("DOMContentLoaded", () => {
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
