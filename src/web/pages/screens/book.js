// The tariff as it stands on any day.

import { act, session } from "../api.js";
import { callout, el, longDate, setMarkup } from "../dom.js";
import { ask, button, field, select } from "../forms.js";
import { route, sheetRoute, show } from "../routes.js";
import { sheetNamer } from "../sheet-names.js";
import { sheetSearch } from "../sheet-search.js";
import { timeline } from "../timeline.js";
import { askNewFiling } from "./home.js";

/** A sheet on file never changes, so it is revised in a draft. @param {string} sheet */
async function revise(sheet) {
  const drafts = (await act("overview")).open.filter(({ status }) => status === "draft");
  if (drafts.length === 0) return askNewFiling({ sheet });

  const choices = { ...Object.fromEntries(drafts.map(({ number, purpose }) => [number, `${number}: ${purpose}`])), " ": "A new filing" };
  return ask(`Revise ${(await sheetNamer())(sheet)}`, [select("In which filing?", "filing", choices)], "Go on", async (typed) => {
    const filing = typed.given("filing");
    return filing ? show(sheetRoute(filing, sheet)) : askNewFiling({ sheet });
  });
}

/** @param {string} sheet @param {string} on */
async function shownSheet(sheet, on) {
  const { designation, page } = await act("show-sheet", { sheet, on });
  if (page === null) return callout("warning", `${designation} is not in force on ${longDate(on)}.`);
  const action = button("Revise this sheet", () => revise(sheet), "primary");
  return el("div", { class: "sheet-view" }, callout("", `${designation} is in force on ${longDate(on)}.`, action), setMarkup(page));
}

/** @param {URLSearchParams} query */
export async function book(query) {
  const on = query.get("on") ?? session.today;
  const words = query.get("words") ?? "";
  const current = query.get("sheet") ?? "";
  const search = await sheetSearch({ words, current, day: () => on, linkTo: (sheet, typed) => route(["book"], { on, words: typed, sheet }) });

  const day = el("form", {}, field("As it stands on", "on", { type: "date", value: on, required: true }));
  const input = /** @type {HTMLInputElement} */ (day.querySelector("input"));
  const go = () => input.value !== "" && input.value !== on && show(route(["book"], { on: input.value, words, sheet: current }));
  // Each digit of a typed date changes it, so only a picked one counts at once.
  let isTyping = false;
  input.addEventListener("keydown", (event) => (event.key === "Enter" ? go() : (isTyping = true)));
  input.addEventListener("change", () => isTyping || go());
  input.addEventListener("blur", go);
  day.addEventListener("submit", (event) => event.preventDefault());

  const parts = current && (await Promise.all([shownSheet(current, on), timeline(current)]));
  const page = parts ? el("div", { class: "with-timeline" }, parts) : callout("", "Choose a sheet to read it.");
  const list = el("div", { class: "card" }, el("h1", { class: "card-title" }, "Tariff"), day, search);
  const screen = el("div", { class: "screen full" }, el("div", { class: "columns list-first" }, list, page));
  screen.addEventListener("shown", () => search.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }));
  return screen;
}
