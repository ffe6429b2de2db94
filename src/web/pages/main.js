// Starts the workbench, and shows the screen that the address names.

import { act, chooseTariff, session } from "./api.js";
import { byId, callout, el, fill } from "./dom.js";
import { editor } from "./editor/screen.js";
import { refusalText } from "./forms.js";
import { here, markBusy, show } from "./routes.js";
import { book } from "./screens/book.js";
import { company } from "./screens/company.js";
import { filing } from "./screens/filing.js";
import { home } from "./screens/home.js";
import { proof } from "./import-check/screen.js";
import { welcome } from "./screens/welcome.js";

const PLACES = { "": "Overview", book: "Tariff", company: "Company", proof: "Import check", add: "Add a tariff" };

/** @param {Choices} choices */
function screenFor(choices) {
  const { parts, query } = here();
  const [place, number = "", tab = "", within = ""] = parts;
  if (place === "add" || choices.tariffs.length === 0) return welcome(choices);

  if (place === "book") return book(query);
  if (place === "company") return company();
  if (place === "proof") return proof();
  if (place === "filing") return tab === "sheet" ? editor(number, within, Number(query.get("line"))) : filing(number, tab, within);
  return home();
}

/** @param {Choices} choices */
function drawBar({ tariffs }) {
  const [place] = here().parts;
  const links = Object.entries(PLACES).map(([own, words]) => el("a", { href: `#/${own}`, "aria-current": own === place && "page" }, words));
  fill(byId("places"), tariffs.length > 0 && links);

  const list = el("select", { "aria-label": "Tariff" }, tariffs.map((id) => el("option", { selected: id === session.tariff }, id)));
  list.addEventListener("change", () => {
    chooseTariff(list.value);
    show("#/");
  });
  fill(byId("which"), tariffs.length > 1 && list);
}

async function load() {
  const choices = await act("choices");
  session.today = choices.today;
  if (!choices.tariffs.includes(session.tariff)) chooseTariff(choices.chosen ?? choices.tariffs[0] ?? "");
  drawBar(choices);
  return screenFor(choices);
}

let latest = 0;
let shownAt = "";

async function draw() {
  const turn = ++latest;
  const main = byId("screen");
  markBusy(true);
  const screen = await load().catch((error) => el("div", { class: "screen narrow" }, callout("error", refusalText(error))));
  // Staff have gone on to another screen meanwhile.
  if (turn !== latest) return;

  fill(main, screen);
  markBusy(false);
  document.title = [main.querySelector("h1")?.textContent, "Tariff Workbench"].filter(Boolean).join(" · ");
  main.focus({ preventScroll: true });
  if (shownAt !== location.hash) scrollTo(0, 0);
  shownAt = location.hash;
  screen.dispatchEvent(new Event("shown"));
}

addEventListener("hashchange", draw);
// A file that misses its target would take the workbench's place in the window.
for (const kind of ["dragover", "drop"]) addEventListener(kind, (event) => event.target instanceof HTMLInputElement || event.preventDefault());
await draw();
