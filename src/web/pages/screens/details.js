// A draft's dates and details.

import { act } from "../api.js";
import { card, count, el, items, toast } from "../dom.js";
import { ask, button, field, form, pair, settingFields } from "../forms.js";
import { occasionFields, typedOccasion } from "../occasion.js";
import { route, show } from "../routes.js";
import { dueItem } from "./home.js";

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
function occasion(view) {
  const save = async (/** @type {import("../forms.js").Typed} */ typed) => {
    const given = typedOccasion(typed);
    // With nothing given, the action would date the draft today.
    if (Object.values(given).some(Boolean)) await act("redate", { filing: view.number, ...given }).then(saved);
  };
  return card("What it is made under", form(occasionFields(view), "Save these", save));
}

/** @param {FilingView} view */
function askToRenumber({ number }) {
  ask(`Renumber ${number}`, [field("Its new number", "number", { required: true })], "Renumber it", async (typed) => {
    await act("renumber", { filing: number, number: typed.text("number") });
    show(route(["filing", typed.text("number"), "details"]));
  });
}

/** @param {FilingView} view */
function askToDiscard({ number, sheets }) {
  const loss = el("p", {}, `The draft and its ${count(sheets.length, "sheet")} will be deleted. What is on file does not change.`);
  ask(`Discard ${number}?`, [loss], "Discard it", () => act("discard", { filing: number }).then(() => show("#/")));
}

/** @param {FilingView} view */
export function deadlines({ due }) {
  const ordered = due.toSorted((a, b) => a.date.localeCompare(b.date));
  return card("Deadlines", items(ordered.map((own) => dueItem({ ...own, filing: null })), "Nothing is due."));
}

/** @param {FilingView} view */
export function details(view) {
  const actions = [button("Give it another number…", () => askToRenumber(view)), button("Discard this draft…", () => askToDiscard(view), "danger")];
  const own = el("div", {}, dates(view), description(view), occasion(view), el("div", { class: "row" }, actions));
  return el("div", { class: "columns" }, own, deadlines(view));
}
