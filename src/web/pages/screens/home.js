// Where things stand, and what to do next.

import { act, chooseTariff, session } from "../api.js";
import { badge, callout, card, count, el, items, longDate, quiet, readable } from "../dom.js";
import { combineButton } from "../findings.js";
import { ask, button, field, linkButton, pair } from "../forms.js";
import { occasionFields, typedOccasion } from "../occasion.js";
import { route, sheetRoute, show } from "../routes.js";
import { wholeTariff } from "./whole-tariff.js";

/** For each step of a draft, what to say and the tab to go to. @type {Record<string, {says: string, tab: string}>} */
const NEXT = {
  revise: { says: "has no sheets yet. Choose one to revise.", tab: "" },
  rebase: { says: "lacks another filing's changes.", tab: "" },
  answer: { says: "has a question for you.", tab: "" },
  redate: { says: "needs new dates.", tab: "" },
  mark: { says: "needs its symbols written.", tab: "" },
  "tell-customers": { says: "needs the day on which customers are told.", tab: "" },
  "answer-form": { says: "needs its compliance form answered.", tab: "form" },
  build: { says: "has no errors. Look at its packet, and submit it on the day that you send it.", tab: "packet" },
};
const MOST_EARLIER = 8;

/** What a filing of each kind starts with, by the key that names the earlier filing. @type {Record<string, string>} */
const STARTS_WITH = {
  complies: "It starts from that case's sheets, with any changes that were filed since. Put in the ordered rates.",
  interim: "It starts from that case's sheets as they are in force. Put in the interim rates.",
  like: "It starts from the last filing of the series, with its settings and its sheets as they are in force.",
  cancels_tariff: "It cancels every sheet of the tariff.",
};

/** @param {{sheet?: string} & Record<string, string | boolean>} [about] A sheet to open in it, or how it stands to an earlier filing. */
export function askNewFiling({ sheet, ...relation } = {}) {
  const start = STARTS_WITH[Object.keys(relation)[0] ?? ""];
  const keepsPurpose = "like" in relation;
  const fields = [
    start !== undefined && callout("", start),
    field("Purpose", "purpose", { required: !keepsPurpose, hint: keepsPurpose ? "Leave it blank to keep the last one's." : "One sentence, which the letter and the notices will print." }),
    pair(
      field("Number", "number", { hint: "Leave it blank to follow the numbers on file. If there are none, type one, such as 2027-01." }),
      field("Effective date", "effective", { type: "date", hint: "Leave it blank for the earliest." }),
    ),
    occasionFields({}, "complies" in relation || "interim" in relation),
  ];
  ask("Start a filing", fields, "Start the filing", async (typed) => {
    const request = { purpose: typed.text("purpose"), number: typed.given("number"), effective: typed.given("effective") };
    const { number } = await act("start-filing", { ...request, ...typedOccasion(typed), ...relation });
    show(sheet ? sheetRoute(number, sheet) : route(["filing", number]));
  });
}

/** @param {Finding} fault */
function faultCallout({ message, remedy, file, line, step }) {
  const renumber = step === "renumber" && button("Renumber the drafts", () => act("renumber").then(() => show()), "primary");
  return callout("error", `${message} ${remedy} (${file}, line ${line})`, renumber);
}

/** @param {Overview["crossings"][number]} crossing */
function crossingCallout({ message, sheet, filing, step }) {
  const action = step === "combine" ? combineButton(sheet) : linkButton(`Open filing ${filing}`, route(["filing", filing]), "small");
  return callout("warning", readable(message), action);
}

/** @param {NonNullable<Overview["replaced_by"]>} replacement */
function replacedCallout({ tariff, number, on }) {
  const open = () => {
    chooseTariff(tariff);
    show();
  };
  return callout("warning", `${number} replaced this tariff on ${longDate(on)}.`, button(`Open ${number}`, open, "primary"));
}

/** @param {Overview} overview */
function nextStep({ next, next_in: draft, faults, replaced_by: replacement }) {
  if (faults.length > 0) return faults.map(faultCallout);
  if (replacement && !draft) return [replacedCallout(replacement)];
  if (!draft) return [callout("", "There is no draft. Start a filing to change a rate or a rule.", button("Start a filing", () => askNewFiling(), "primary"))];

  const { says, tab } = NEXT[String(next)] ?? { says: "has errors to put right.", tab: "" };
  return [callout("", `Filing ${draft} ${says}`, linkButton("Open the filing", route(["filing", draft, tab]), "primary"))];
}

/** @param {FilingSummary & {errors?: number}} filing */
function filingItem({ number, purpose, effective, status, parts, suspended_until: until, errors }) {
  const caption = ["draft", "pending", "in-force", "superseded"].includes(status) ? "Effective" : "Asked for";
  const standing = [badge(status), parts && " in part", " ", Boolean(errors) && badge("error", count(errors ?? 0, "error"))];
  const name = el("p", {}, el("a", { href: route(["filing", number]) }, el("strong", {}, `Filing ${number}`)), " ", standing);
  return el("li", { class: "spread" }, el("div", {}, name, quiet(purpose)), el("time", {}, `${until ? "Suspended until" : caption} ${longDate(effective)}`));
}

/** @param {Due} due */
export function dueItem({ date, what, filing }) {
  return el("li", {}, el("p", {}, el("strong", {}, longDate(date)), " ", date < session.today && badge("note", "past")), quiet(readable(filing ? `${filing}: ${what}` : what)));
}

export async function home() {
  const overview = await act("overview");
  const { name, open, filings, due, old_name_on: oldNameOn } = overview;
  const closed = filings.filter(({ number }) => open.every((other) => other.number !== number));
  const earlier = closed.map((filing) => (overview.superseded.includes(filing.number) ? { ...filing, status: "superseded" } : filing));
  earlier.sort((a, b) => b.effective.localeCompare(a.effective));

  const older = earlier.slice(MOST_EARLIER);
  const rest = older.length > 0 && el("details", {}, el("summary", {}, `${older.length} more`), items(older.map(filingItem), ""));
  const another = overview.next_in !== null && el("p", {}, button("Start a filing", () => askNewFiling()));
  return el(
    "div",
    { class: "screen" },
    el("h1", {}, name || "Your tariff"),
    el("p", { class: "lede" }, `${count(overview.sheets_in_force, "sheet")} in force. `, el("a", { href: "#/book" }, "Browse and search them.")),
    nextStep(overview),
    overview.crossings.map(crossingCallout),
    oldNameOn.length > 0 && callout("warning", `These sheets bear an earlier name or address: ${oldNameOn.join(", ")}.`),
    el(
      "div",
      { class: "columns" },
      el(
        "div",
        {},
        card("Drafts and pending filings", items(open.map(filingItem), "There are none."), another),
        card("Earlier filings", items(earlier.slice(0, MOST_EARLIER).map(filingItem), "There are none."), rest),
      ),
      el("div", {}, card("Deadlines", items(due.map(dueItem), "Nothing is due.")), wholeTariff(() => askNewFiling({ cancels_tariff: true }))),
    ),
  );
}
