// The record of what becomes of a filing, and its corrections.

import { act, session } from "../api.js";
import { badge, callout, card, count, el, inWords, items, longDate, quiet, readable, toast } from "../dom.js";
import { combineButton } from "../findings.js";
import { ask, button, checkbox, checkboxes, confirming, field, form, pair, select } from "../forms.js";
import { show } from "../routes.js";
import { deadlines } from "./details.js";
import { askNewFiling } from "./home.js";

const EVENTS = {
  approved: "The commission approved it",
  suspended: "The commission suspended it",
  rejected: "The commission rejected it",
  protested: "Someone protested it",
  deferred: "We deferred it",
  withdrawn: "We withdrew it",
};

/** More effects than this would fill the screen with messages. */
const MOST_EFFECTS_TOLD = 3;

/** Makes an entry in the record, once staff have confirmed any change to the past. @param {"record" | "correct-event" | "correct-submit"} action @param {object} request */
function enter(action, request) {
  return confirming(async (isConfirmed) => {
    const { effects = [] } = await act(action, { ...request, is_confirmed: isConfirmed });
    toast(["Saved.", ...effects.slice(0, MOST_EFFECTS_TOLD).map(({ in_words: words }) => readable(words))].join(" "));
    show();
  });
}

function reasonField() {
  return field("What was wrong", "reason", { required: true, hint: "The record keeps the old entry, and reviewers see your reason." });
}

/** @param {FilingView} view */
function sheetChoices({ sheets }) {
  const choices = Object.fromEntries(sheets.map(({ sheet, designation }) => [sheet, designation]));
  return sheets.length > 1 && el("details", {}, el("summary", {}, "It touches only some sheets"), checkboxes("Which ones", "sheets", choices));
}

/** @param {FilingView} view @param {FilingView["events"][number]} wrong */
function askToCorrect(view, { date, event, effective, reference }) {
  const fields = [
    checkbox("It did not happen, so strike it out", "strike"),
    pair(select("What really happened", "event", EVENTS, { value: event }), field("On", "date", { type: "date", value: date, required: true })),
    pair(field("New effective date", "effective", { type: "date", value: effective ?? "" }), field("Order or letter", "reference", { value: reference })),
    sheetChoices(view),
    reasonField(),
  ];
  ask("Correct this event", fields, "Correct it", (typed) => {
    const change = { event: typed.text("event"), date: typed.text("date"), effective: typed.given("effective"), reference: typed.text("reference"), drops_effective: !typed.given("effective") };
    const instead = typed.given("strike") ? {} : { change, sheets: typed.all("sheets") };
    return enter("correct-event", { filing: view.number, event, of: date, reason: typed.text("reason"), ...instead });
  });
}

/** @param {FilingView} view */
function askToUnsubmit({ number }) {
  const meaning = el("p", {}, "This is for a filing that the commission did not get. It becomes a draft again, unless a later filing rests on it. One that the commission has must be withdrawn.");
  ask(`Was ${number} submitted by mistake?`, [meaning, reasonField()], "Take it back", (typed) => enter("correct-submit", { filing: number, reason: typed.text("reason") }));
}

/** @param {FilingView} view @param {FilingView["events"][number]} recorded */
function eventItem(view, recorded) {
  const { date, event, effective, reference, sheets } = recorded;
  const more = [sheets.length > 0 && `Only for ${sheets.join(", ")}.`, effective && `Now effective ${longDate(effective)}.`, reference].filter(Boolean).join(" ");
  const isSubmit = event === "filed" && !view.is_imported && view.status !== "never-filed";
  const correct = event in EVENTS ? button("Correct…", () => askToCorrect(view, recorded), "small") : isSubmit && button("Not sent…", () => askToUnsubmit(view), "small");
  return el("li", { class: "spread" }, el("div", {}, el("strong", {}, inWords(event)), quiet(more)), el("div", { class: "row" }, el("time", {}, longDate(date)), correct));
}

/** @param {FilingView["corrections"][number]} correction */
function correctionItem({ date, what, reason }) {
  return el("li", { class: "spread" }, el("div", {}, el("p", {}, `The record now says that ${readable(what)}.`), quiet(reason)), el("time", {}, longDate(date)));
}

/** @param {NonNullable<FilingSummary["parts"]>[number]} part */
function partItem({ status, effective, sheets }) {
  return el("li", { class: "spread" }, el("p", {}, badge(status), ` ${sheets.length > 1 ? "Sheets" : "Sheet"} ${sheets.join(", ")}`), effective && el("time", {}, `${status === "suspended" ? "Until" : "Effective"} ${longDate(effective)}`));
}

/** @param {FilingView} view */
function recording(view) {
  const asked = view.short_notice?.effective;
  const fields = [
    asked !== undefined && asked < view.effective && callout("", `It asks for short notice. If that is granted, give ${longDate(asked)} as the new effective date.`),
    pair(select("What happened", "event", EVENTS), field("On", "date", { type: "date", value: session.today, max: session.today, required: true })),
    pair(field("New effective date", "effective", { type: "date", hint: "For an approval, the day that it allows. For a suspension, the day that it ends, if one was set." }), field("Order or letter", "reference")),
    sheetChoices(view),
  ];
  return form(fields, "Record it", (typed) => {
    const when = { date: typed.text("date"), effective: typed.given("effective") };
    return enter("record", { filing: view.number, event: typed.text("event"), ...when, reference: typed.text("reference"), sheets: typed.all("sheets") });
  });
}

/** @param {FilingView} view */
function followingFilings({ number, status, events }) {
  const isWaiting = ["pending", "suspended", "awaiting-approval"].includes(status);
  const isDecided = events.some(({ event }) => ["approved", "rejected", "withdrawn"].includes(event));
  return [
    isWaiting && button("Add to it with a supplement…", () => askNewFiling({ supplements: number })),
    isWaiting && button("Send substitute sheets…", () => askNewFiling({ substitutes: number })),
    isWaiting && button("Set interim rates…", () => askNewFiling({ interim: number })),
    (isWaiting || isDecided) && button("Start the compliance filing…", () => askNewFiling({ complies: number })),
    button("Start the next one like it…", () => askNewFiling({ like: number })),
  ];
}

/** @param {FilingView} view */
export function record(view) {
  const warnings = view.findings.map(({ severity, message, remedy, step, sheet }) =>
    callout(severity === "error" ? "error" : "warning", readable(`${message} ${remedy}`), step === "combine" && sheet !== null && combineButton(sheet)),
  );
  const main = el(
    "div",
    {},
    warnings,
    callout("good", `This filing is sealed, with ${count(view.sheets.length, "sheet")}. It can no longer be edited.`),
    view.parts && card("Where its sheets stand", items(view.parts.map(partItem), "")),
    card("So far", items(view.events.map((event) => eventItem(view, event)), "")),
    view.corrections.length > 0 && card("Corrections", items(view.corrections.map(correctionItem), "")),
    card("Record what the commission does", recording(view)),
    el("div", { class: "row" }, followingFilings(view)),
  );
  return el("div", { class: "columns" }, main, deadlines(view));
}
