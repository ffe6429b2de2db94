// A draft's dates and details, and the record of what becomes of a filing.

import { act, session } from "../api.js";
import { callout, card, count, el, inWords, items, longDate, quiet, toast } from "../dom.js";
import { ask, button, field, form, pair, select, settingFields } from "../forms.js";
import { show } from "../routes.js";
import { askNewFiling, dueItem } from "./home.js";

const EVENTS = {
  approved: "The commission approved it",
  suspended: "The commission suspended it",
  rejected: "The commission rejected it",
  protested: "Someone protested it",
  deferred: "We deferred it",
  withdrawn: "We withdrew it",
};

function saved() {
  toast("Saved.");
  show();
}

/** @param {FilingView} view */
function dates({ number: filing, issued, effective, customers_notified: told }) {
  const fields = [
    pair(field("Issued and filed on", "issued", { type: "date", value: issued, required: true }), field("Effective on", "effective", { type: "date", value: effective, required: true })),
    field("Customers are told on", "told", { type: "date", value: told ?? "" }),
  ];
  const save = (/** @type {import("../forms.js").Typed} */ typed) =>
    act("redate", { filing, issued: typed.text("issued"), effective: typed.text("effective"), customers_notified: typed.given("told") }).then(saved);
  const earliest = button("Take the earliest lawful date", () => act("redate", { filing, earliest: true }).then(saved));
  return card("Dates", form(fields, "Save the dates", save, earliest));
}

/** @param {FilingView} view */
function description({ number: filing, purpose, settings, setting_fields: own }) {
  const fields = [field("Purpose", "purpose", { value: purpose, required: true }), settingFields(own, settings, "As for the company")];
  const saving = form(fields, "Save the details", (typed) =>
    act("set-filing", { filing, change: { kind: "describe", purpose: typed.text("purpose"), settings: typed.settings(own) } }).then(saved),
  );
  return card("Details", saving);
}

/** @param {FilingView} view */
function askToDiscard({ number, sheets }) {
  const loss = el("p", {}, `The draft and its ${count(sheets.length, "sheet")} will be deleted. What is on file does not change.`);
  ask(`Discard ${number}?`, [loss], "Discard it", () => act("discard", { filing: number }).then(() => show("#/")));
}

/** @param {FilingView} view */
function deadlines({ due }) {
  const ordered = due.toSorted((a, b) => a.date.localeCompare(b.date));
  return card("Deadlines", items(ordered.map((own) => dueItem({ ...own, filing: null })), "Nothing is due."));
}

/** @param {FilingView} view */
export function details(view) {
  const own = el("div", {}, dates(view), description(view), button("Discard this draft…", () => askToDiscard(view), "danger"));
  return el("div", { class: "columns" }, own, deadlines(view));
}

/** @param {FilingView["events"][number]} event */
function eventItem({ date, event, effective, reference }) {
  const more = [effective && `Now effective ${longDate(effective)}.`, reference].filter(Boolean).join(" ");
  return el("li", { class: "spread" }, el("div", {}, el("strong", {}, inWords(event)), quiet(more)), el("time", {}, longDate(date)));
}

/** @param {FilingView} view */
export function record(view) {
  const { number: filing } = view;
  const fields = [
    pair(select("What happened", "event", EVENTS), field("On", "date", { type: "date", value: session.today, required: true })),
    pair(field("New effective date", "effective", { type: "date", hint: "For a suspension, the day that it ends, if one was set." }), field("Order or letter", "reference")),
  ];
  const recording = form(fields, "Record it", (typed) =>
    act("record", { filing, event: typed.text("event"), date: typed.text("date"), effective: typed.given("effective"), reference: typed.text("reference") }).then(saved),
  );

  const isWaiting = ["pending", "suspended", "awaiting-approval"].includes(view.status);
  const amending = [
    button("Add to it with a supplement…", () => askNewFiling({ supplements: filing })),
    button("Send substitute sheets…", () => askNewFiling({ substitutes: filing })),
  ];
  const own = el(
    "div",
    {},
    callout("good", `This filing is sealed, with ${count(view.sheets.length, "sheet")}. It can no longer be edited.`),
    card("So far", items(view.events.map(eventItem), "")),
    card("Record what the commission does", recording),
    isWaiting && el("div", { class: "row" }, amending),
  );
  return el("div", { class: "columns" }, own, deadlines(view));
}
