// The changes that reach many sheets: rates, wording and the company's name.

import { act, download, upload } from "../api.js";
import { card, el, quiet } from "../dom.js";
import { checkboxes, field, form, pair, select } from "../forms.js";
import { route } from "../routes.js";
import { closing, declaring, impact } from "./offerings.js";
import { REWORKED, previewed } from "./previewed.js";

/** @type {Record<string, {name: string, about: string, screen: (filing: string) => Node | Promise<Node>}>} */
const TOOLS = {
  percent: { name: "Percentage or amount", about: "Raise or lower rates across the board.", screen: adjusting },
  workbook: { name: "Workbook", about: "Type the new rates in Excel.", screen: workbook },
  wording: { name: "Wording", about: "Replace words on every sheet.", screen: replacing },
  close: { name: "Close or withdraw a plan", about: "Grandfather it, or end it for all.", screen: closing },
  declare: { name: "Declare a plan", about: "See how its prices are read.", screen: declaring },
  impact: { name: "Impact", about: "Count bills and revenue.", screen: impact },
  name: { name: "Name or address", about: "Refile the sheets that bear it.", screen: renaming },
};

/** @param {FilingView} view @param {string} chosen */
export async function changeMany({ number }, chosen) {
  const [id, tool] = Object.entries(TOOLS).find(([own]) => own === chosen) ?? ["percent", { screen: adjusting }];
  const links = Object.entries(TOOLS).map(([own, { name, about }]) =>
    el("a", { href: route(["filing", number, "change", own]), "aria-current": own === id && "true" }, el("strong", {}, name), el("span", { class: "quiet" }, about)),
  );
  return el("div", { class: "columns list-first" }, el("nav", { class: "card choices", "aria-label": "Kinds of change" }, links), await tool.screen(number));
}

/** @param {boolean} isOfRates */
function withinFields(isOfRates) {
  return el(
    "fieldset",
    {},
    el("legend", {}, "Which part of the tariff? Leave these blank for all of it."),
    pair(field("Sheets", "sheets", { placeholder: "4, 9, 12-15" }), field("Schedule", "schedule"), field("Plan", "offering")),
    isOfRates && field("Only rates whose names have these words", "named"),
  );
}

/** @param {import("../forms.js").Typed} typed */
function within(typed) {
  return Object.fromEntries(["sheets", "schedule", "offering", "named"].map((name) => [name, typed.text(name)]));
}

/** @param {string} filing */
function adjusting(filing) {
  const ways = { nearest: "To the nearest", even: "To the nearest, with a half going to even", up: "Up", down: "Down" };
  const others = { credit: "Credits and discounts", percentage: "Percentages", undecided: "Figures not known to be charges", example: "Figures in examples" };
  const fields = [
    pair(field("Change by", "by", { required: true, hint: "A minus sign lowers rates." }), select("In", "unit", { percent: "Percent", dollars: "Dollars" })),
    withinFields(true),
    el("details", {}, el("summary", {}, "Rounding, and what else to change"), select("Round", "rounding", ways), checkboxes("Change these too", "includes", others)),
  ];
  return previewed(filing, {
    ...REWORKED,
    title: "Change rates by a percentage or an amount",
    fields,
    run: (typed, draft) =>
      act("reprice", { ...draft, ...within(typed), by: typed.text("by"), is_percent: typed.text("unit") === "percent", rounding: typed.text("rounding"), includes: typed.all("includes") }),
  });
}

/** @param {string} filing */
function workbook(filing) {
  const saving = form([withinFields(true)], "Download the workbook", (typed) => download("export-rates", { filing, preview: true, ...within(typed) }, "rates.xlsx"));
  const bringing = previewed(filing, {
    ...REWORKED,
    title: "2. Bring it back",
    fields: [field("The workbook, with its New rate column filled in", "file", { type: "file", required: true, accept: ".xlsx,.csv" })],
    run: (typed, draft) => upload("bring-back-rates", typed.file("file"), draft),
  });
  return el("div", {}, card("1. Take the rates to Excel", saving), bringing);
}

/** @param {string} filing */
function replacing(filing) {
  return previewed(filing, {
    ...REWORKED,
    title: "Replace wording",
    fields: [pair(field("The words now", "old", { required: true }), field("The new words", "new")), withinFields(false)],
    run: (typed, draft) => act("replace", { ...draft, ...within(typed), old: typed.text("old"), new: typed.text("new") }),
  });
}

/** @param {string} filing */
function renaming(filing) {
  const note = quiet("Leave both blank to draft the sheets that still bear an earlier name or address.");
  return previewed(filing, {
    ...REWORKED,
    title: "Change the company's name or address",
    fields: [field("New name", "name"), field("New address", "address"), note, withinFields(false)],
    run: (typed, draft) => act("rename", { ...draft, ...within(typed), name: typed.given("name"), address: typed.given("address") }),
  });
}
