// A finding, with a way to its place and a button for whatever remedy is mechanical.

import { act, session } from "./api.js";
import { badge, count, el, quiet, readable } from "./dom.js";
import { ask, button, field, linkButton, select } from "./forms.js";
import { route, sheetRoute, show } from "./routes.js";

/** The steps that need nothing more from staff, with the words on their buttons. @type {Record<string, string>} */
const MECHANICAL = {
  mark: "Write the symbols",
  split: "Carry the rest to a new sheet",
  rebase: "Bring in the other filing's changes",
  "take-back": "Take the sheet out of the filing",
  reserve: "Reserve the sheet",
};

/**
 * The form's items are answered on a screen of their own, so here they are one entry, after the rest.
 * @param {FilingView} filing @param {Finding[]} findings
 * @param {() => unknown} refresh Shows the result of a remedy.
 */
export function findingItems(filing, findings, refresh) {
  const ofForm = findings.filter(({ step, on_sheet: sheet }) => step === "answer-form" && sheet === null);
  const entries = findings.filter((own) => !ofForm.includes(own)).map((own) => findingItem(filing, own, refresh));
  const [first] = ofForm;
  if (!first) return entries;

  const summary = el("p", {}, badge(first.severity), ` The compliance form has ${count(ofForm.length, "item")} that you must answer or put right.`);
  return [...entries, el("li", {}, summary, el("div", { class: "row" }, linkButton("Open the form", route(["filing", filing.number, "form"]), "small primary")))];
}

/** @param {FilingView} filing @param {Finding} finding @param {() => unknown} refresh */
function findingItem(filing, finding, refresh) {
  const actions = [...remedies(filing, finding, refresh), placeLink(filing.number, finding), setAside(filing.number, finding, refresh)];
  return el(
    "li",
    {},
    el("p", {}, badge(finding.severity), " ", readable(finding.message)),
    quiet([remedyText(finding), finding.citation].filter(Boolean).join(" ")),
    el("div", { class: "row" }, actions),
  );
}

/** A remedy that says which key of a file to type is of no use beside a button. @param {Finding} finding */
function remedyText({ remedy }) {
  return readable(remedy.split(/(?<=\.) /).filter((sentence) => !/^Answer `|`\w+:|\.yaml|\{[A-Z]\}/.test(sentence)).join(" ")).replace("suppress the finding", "set it aside");
}

/** @param {FilingView} filing @param {Finding} finding @param {() => unknown} refresh */
function remedies(filing, { step, rule, on_sheet: sheet }, refresh) {
  const { number } = filing;
  /** @param {string} words @param {"remedy" | "redate"} action @param {object} request */
  const doing = (words, action, request) => button(words, () => act(action, { filing: number, ...request }).then(refresh), "small primary");

  if (step === "tell-customers" || rule === "restriction-without-notice") {
    return [button("Say when customers are told", () => askWhenTold(filing, refresh), "small primary")];
  }
  if (step === "redate") {
    return [doing(rule === "stale-issue-date" ? "Date it today" : "Take the earliest lawful date", "redate", { earliest: rule !== "stale-issue-date" })];
  }
  if (step === "choose-winner") {
    return [doing("Keep this draft's words", "remedy", { step: "rebase", take: "draft" }), doing("Keep the other filing's", "remedy", { step: "rebase", take: "other" })];
  }
  if (step === "build-on") return [button("Build on the other filing…", () => askWhichBase(number, refresh), "small")];
  if (step === "count-impact") return [linkButton("Count the impact", route(["filing", number, "change", "impact"]), "small primary")];
  if (step === "answer-form") return [linkButton("Open the form", route(["filing", number, "form"]), "small primary")];
  if (step === "confirm-names") return [linkButton("Confirm the names", route(["proof"]), "small primary")];
  if (step === "settle" || step === "frame") return [linkButton("Open the import check", route(["proof"], step === "frame" && sheet ? { sheet } : {}), "small primary")];
  if (step === "withdraw" || step === "grandfather") return [linkButton("Close or withdraw", route(["filing", number, "change", "close"]), "small")];
  if (step && typeof step === "object" && "derive" in step) return [button("Have the tool write it", () => askWhereDerived(number, step.derive, refresh), "small")];

  const words = typeof step === "string" && MECHANICAL[step];
  return words && (sheet || step === "mark" || step === "rebase") ? [doing(words, "remedy", { step, sheet })] : [];
}

/** Starts the filing that has the changes of both filings which cross on `sheet`. @param {string} sheet */
export function combineButton(sheet) {
  return button("Draft the sheet with both changes", () => act("combine", { which: sheet }).then(({ number }) => show(route(["filing", number]))), "primary");
}

/** @param {string} filing @param {() => unknown} refresh */
async function askWhichBase(filing, refresh) {
  const others = (await act("overview")).open.filter(({ number }) => number !== filing);
  const choices = Object.fromEntries(others.map(({ number, purpose }) => [number, `${number}: ${purpose}`]));
  const hint = "Its changes will be on this draft's sheets with no symbols, so it must take effect first.";
  ask("Build on another filing", [select("Which one", "onto", choices, { hint })], "Build on it", (typed) =>
    act("remedy", { filing, step: "rebase", onto: typed.text("onto") }).then(refresh),
  );
}

/** @param {string} filing @param {Finding} finding */
function placeLink(filing, { on_sheet: sheet, line, file, step, rule }) {
  if (sheet) return linkButton(step === "answer" ? "Answer it" : "Go to the sheet", sheetRoute(filing, sheet, line), "small");
  if (file.endsWith("tariff.yaml") && step !== "confirm-names") return linkButton("Open the company's details", route(["company"]), "small");

  const isOfDetails = file.endsWith("filing.yaml") && rule !== "empty-filing" && (step === null || step === "redate");
  return isOfDetails ? linkButton("Open the dates and details", route(["filing", filing, "details"]), "small") : null;
}

/** @param {FilingView} filing @param {() => unknown} refresh */
function askWhenTold({ number, customers_notified: told, issued }, refresh) {
  const hint = "The notice is in the packet. This is the day on which you will send it.";
  const day = field("Customers are told on", "day", { type: "date", value: told ?? (issued > session.today ? issued : session.today), required: true, hint });
  ask("Telling customers", [day], "Save", (typed) => act("redate", { filing: number, customers_notified: typed.text("day") }).then(refresh));
}

/** @param {string} filing @param {string} kind @param {() => unknown} refresh */
function askWhereDerived(filing, kind, refresh) {
  const sheet = field("Sheet number", "sheet", { required: true, hint: "A sheet that has this number already will be replaced." });
  ask("Where does it go?", [sheet], "Write it", (typed) => act("remedy", { filing, step: "derive", kind, sheet: typed.text("sheet") }).then(refresh));
}

/** @param {string} filing @param {Finding} finding @param {() => unknown} refresh */
function setAside(filing, { relief, severity, rule, sheet, message }, refresh) {
  if (relief === "none" || severity === "note") return null;
  const isWaiver = relief === "waiver";
  const grounds = isWaiver
    ? field("The order or permission that grants it", "grounds", { required: true, hint: "The letter will cite it." })
    : field("Why it is no fault", "grounds", { required: true, hint: "Reviewers will see your reason." });

  const words = isWaiver ? "Record a waiver" : "Set aside";
  const save = (/** @type {import("./forms.js").Typed} */ typed) =>
    act("set-filing", { filing, change: { kind: "set-aside", rule, sheet, grounds: typed.text("grounds") } }).then(refresh);
  return button(`${words}…`, () => ask(words, [el("p", {}, readable(message)), grounds], words, save), "small");
}
