const all = (selector, within = document) => [...within.querySelectorAll(selector)];
let stops = [];
let at = -1;

function go(to) {
  all(".current").forEach((line) => line.classList.remove("current"));
  at = to;
  const position = at < 0 ? `${stops.length} marked` : `${at + 1} of ${stops.length}`;
  document.getElementById("position").textContent = position;
  stops[at]?.classList.add("current");
  stops[at]?.scrollIntoView({ block: "center" });
}

function step(by) {
  if (stops.length > 0) go(at < 0 && by < 0 ? stops.length - 1 : (at + by + stops.length) % stops.length);
}

function filter() {
  const view = document.querySelector("[name=view]:checked").value;
  const hidden = new Set(all("[name=symbol]:not(:checked)").map((box) => box.value));
  const wanted = (line) => line.dataset.symbols.split(" ").some((symbol) => !hidden.has(symbol));
  const sameView = document.body.dataset.view === view;
  document.body.dataset.view = view;
  stops = [];
  for (const sheet of all(".compared")) {
    const lines = all(`.${view} [data-symbols]`, sheet);
    lines.forEach((line) => line.classList.toggle("dimmed", !wanted(line)));
    sheet.classList.toggle("unwanted", hidden.size > 0 && !lines.some(wanted));
    stops = stops.concat(lines.filter(wanted));
  }
  filterRates();
  go(sameView ? -1 : at);
}

const rateRows = all(".rates [data-symbol]").map((link) => link.closest("tr"));

function filterRates() {
  const hidden = new Set(all("[name=symbol]:not(:checked)").map((box) => box.value));
  const words = (document.getElementById("rate-search")?.value ?? "").toLowerCase().split(/\s+/);
  for (const row of rateRows) {
    const matches = words.every((word) => row.textContent.toLowerCase().includes(word));
    row.classList.toggle("unwanted", !matches || hidden.has(row.querySelector("[data-symbol]").dataset.symbol));
  }
}

function orderRates(event) {
  // A rate that was nothing has no percentage, and counts as the largest change.
  const size = (row) => {
    const percent = Math.abs(parseFloat(row.cells[row.cells.length - 2].textContent));
    return Number.isNaN(percent) ? Number.MAX_VALUE : percent;
  };
  const rows = event.target.checked ? [...rateRows].sort((a, b) => size(b) - size(a)) : rateRows;
  rateRows[0].parentNode.append(...rows);
}

// A few rates are read at a glance, and need no tools.
const FEW_RATES = 10;
if (rateRows.length > FEW_RATES && document.getElementById("rate-tools")) {
  document.getElementById("rate-tools").hidden = false;
  document.getElementById("rate-search").addEventListener("input", filterRates);
  document.getElementById("rate-order").addEventListener("change", orderRates);
}

const controls = document.querySelector("nav");
controls.hidden = false;
controls.addEventListener("change", filter);
document.getElementById("next").addEventListener("click", () => step(1));
document.getElementById("previous").addEventListener("click", () => step(-1));
document.addEventListener("keydown", (event) => {
  const by = { n: 1, j: 1, p: -1, k: -1 }[event.key];
  if (by && event.target.type !== "search" && !event.ctrlKey && !event.metaKey && !event.altKey) step(by);
});
filter();
