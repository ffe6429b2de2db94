// One filing: its sheets and findings, and the tabs that take it to the commission.

import { act, documentAddress } from "../api.js";
import { badge, callout, card, count, el, items, longDate, quiet } from "../dom.js";
import { findingItems } from "../findings.js";
import { ask, button, field, linkButton } from "../forms.js";
import { route, sheetRoute, show } from "../routes.js";
import { sheetSearch } from "../sheet-search.js";
import { changeMany } from "./change-many.js";
import { complianceForm } from "./compliance.js";
import { details } from "./details.js";
import { packet } from "./packet.js";
import { record } from "./record.js";

/** @param {FilingView} view */
function tabsOf(view) {
  const reading = { review: "Review", packet: view.status === "draft" ? "Packet and submit" : "Packet" };
  if (view.status !== "draft") return { "": "Record", ...reading };
  return { "": "Sheets and findings", change: "Change many", details: "Dates and details", ...(view.has_form && { form: "Compliance form" }), ...reading };
}

/** @param {FilingView} view @param {string} tab @param {string} within */
function contentOf(view, tab, within) {
  if (tab === "review") return review(view);
  if (tab === "packet") return packet(view, within);
  if (view.status !== "draft") return record(view);

  if (tab === "change") return changeMany(view, within);
  if (tab === "details") return details(view);
  return tab === "form" ? complianceForm(view) : sheets(view);
}

/** @param {FilingView} view */
function tiesToCase({ substitutes, is_held: isHeld }) {
  const sentences = [substitutes && `Its sheets take the place of the same sheets of filing ${substitutes}.`, isHeld && "Its case is suspended, so they wait with it."];
  return sentences.filter(Boolean).join(" ");
}

/** @param {string} number @param {string} tab @param {string} within */
export async function filing(number, tab, within) {
  const view = await act("filing", { filing: number });
  const errors = view.findings.filter(({ severity }) => severity === "error").length;
  const standing = view.status === "draft" && view.sheets.length > 0 && (errors > 0 ? badge("error", count(errors, "error")) : badge("good", "no errors"));
  const links = Object.entries(tabsOf(view)).map(([own, words]) =>
    el("a", { href: route(["filing", view.number, own]), "aria-current": own === tab && "page" }, words),
  );

  return el(
    "div",
    { class: ["review", "packet"].includes(tab) ? "screen full" : "screen" },
    el("div", { class: "heading" }, el("h1", {}, `Filing ${view.number}`), badge(view.is_superseded ? "superseded" : view.status), standing),
    el("p", { class: "lede" }, `${view.purpose} Issued ${longDate(view.issued)}, effective ${longDate(view.effective)}. ${tiesToCase(view)}`),
    el("nav", { class: "tabs", "aria-label": "This filing" }, links),
    await contentOf(view, tab, within),
  );
}

/** @param {string} number @param {FoundSheet} own */
function sheetItem(number, { sheet, designation, subject, is_derived: isDerived }) {
  const takeBack = () =>
    ask(`Take out ${designation}?`, [el("p", {}, "Your edits to it in this filing will be lost.")], "Take it out", () =>
      act("remedy", { filing: number, step: "take-back", sheet }).then(() => show()),
    );
  const name = el("div", {}, el("a", { href: sheetRoute(number, sheet) }, el("strong", {}, designation)), quiet(subject));
  return el("li", { class: "spread" }, name, isDerived ? badge("note", "written by the tool") : button("Take out…", takeBack, "small"));
}

/** @param {string} number */
function askNewSheet(number) {
  const sheet = field("Its number", "sheet", { required: true, hint: "Such as 14.1 or 44A, for a sheet between two others." });
  ask("Insert a new sheet", [sheet], "Insert it", async (typed) => {
    const added = await act("remedy", { filing: number, step: "add", sheet: typed.text("sheet") });
    show(sheetRoute(number, added.sheets?.[0]?.sheet ?? typed.text("sheet")));
  });
}

/** @param {FilingView} view */
async function sheets(view) {
  const { number, findings } = view;
  const search = await sheetSearch({ words: "", day: () => null, linkTo: (sheet) => sheetRoute(number, sheet) });
  const isReady = findings.every(({ severity }) => severity !== "error");

  // Until a sheet is chosen, that is all there is to say.
  const shown = view.sheets.length > 0 ? findings : [];
  const own = el(
    "div",
    {},
    view.sheets.length === 0 && callout("", "Choose a sheet to edit, or change many at once.", linkButton("Change many", route(["filing", number, "change"]))),
    isReady && callout("good", "This filing has no errors.", linkButton("See the packet", route(["filing", number, "packet"]), "primary")),
    shown.length > 0 && card("Findings", items(findingItems(view, shown, () => show()), "")),
    card("Sheets in this filing", items(view.sheets.map((sheet) => sheetItem(number, sheet)), "There are none yet.")),
  );
  return el("div", { class: "columns" }, own, card("Revise a sheet", search, el("p", {}, button("Insert a new sheet…", () => askNewSheet(number)))));
}

/** @param {FilingView} view */
function review({ number }) {
  const page = documentAddress("review", number, "review.html");
  const saving = el(
    "p",
    { class: "row" },
    el("a", { class: "button small", href: page, download: `${number} review.html` }, "Save this page for a reviewer"),
    linkButton("Save the rate changes for Excel", documentAddress("review", number, "rate-changes.xlsx"), "small"),
  );
  return el("div", {}, saving, el("iframe", { class: "document", title: "Every change, old beside new", src: page }));
}
