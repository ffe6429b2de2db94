// A sheet through time: what has governed and what will, what is pending, and what was overtaken.

import { act, session } from "./api.js";
import { badge, callout, card, el, items, longDate, quiet, readable, toast } from "./dom.js";
import { ask, button, field, pair } from "./forms.js";
import { route, show } from "./routes.js";

/** @param {Stretch} stretch */
function daysInWords({ from, until }) {
  if (from > session.today) return `To govern from ${longDate(from)}${until ? ` until ${longDate(until)}` : ""}`;
  return until ? `From ${longDate(from)} until ${longDate(until)}` : `Since ${longDate(from)}`;
}

/** @param {string} sheet @param {LoggedRevision} imported */
function askToCorrect(sheet, { revision, designation }) {
  const fields = [
    el("p", {}, "This is for words that the import got wrong. To change what is on file, revise the sheet."),
    pair(field("The import has", "misread", { required: true }), field("The page on file has", "reads", { required: true })),
    field("What was wrong", "reason", { required: true, hint: "Reviewers will see your reason." }),
  ];
  ask(`Correct ${designation}`, fields, "Correct it", async (typed) => {
    const request = { sheet, revision: String(revision), misread: typed.text("misread"), reads: typed.text("reads"), reason: typed.text("reason") };
    const { filed_with_it: later } = await act("correct-text", request);
    toast(later.length > 0 ? `Corrected. Those words were filed again on ${later.join(" and ")}, which only a new filing can change.` : "Corrected.");
    show();
  });
}

/** @param {string} sheet @param {LoggedRevision} revision @param {Stretch | undefined} stretch */
function revisionItem(sheet, revision, stretch) {
  const { designation, filing, purpose, status, requested, overtaken_by: overtakers = [] } = revision;
  const when = stretch
    ? el("a", { href: route(["book"], { on: stretch.from, sheet }) }, daysInWords(stretch))
    : requested !== undefined && `Asked for ${longDate(requested)}`;
  return el(
    "li",
    { class: status },
    el("p", {}, el("strong", {}, designation), " ", badge(status), " ", overtakers.length > 0 && badge("warning", "overtaken")),
    el("p", {}, when),
    filing !== null && el("p", { class: "quiet" }, el("a", { href: route(["filing", filing]) }, `Filing ${filing}`), `: ${purpose}`),
    overtakers.length > 0 && quiet(`Overtaken by ${overtakers.join(", ")}.`),
    revision.is_imported && button("Correct a misreading…", () => askToCorrect(sheet, revision), "small"),
  );
}

/** What waits comes first, and then each revision by its day, the latest first. @param {string} sheet */
export async function timeline(sheet) {
  const { revisions, timeline: stretches, warnings = [] } = await act("timeline", { sheet });
  const entries = revisions.map((revision) => {
    const stretch = revision.effective ? stretches.findLast((other) => other.revision === revision.revision) : undefined;
    const isWaiting = !stretch && ["draft", "pending", "suspended", "awaiting-approval"].includes(revision.status);
    return { revision, stretch, isWaiting, day: stretch?.from ?? revision.requested ?? "" };
  });
  entries.sort((a, b) => Number(b.isWaiting) - Number(a.isWaiting) || b.day.localeCompare(a.day));

  const list = items(entries.map(({ revision, stretch }) => revisionItem(sheet, revision, stretch)), "");
  list.classList.add("timeline");
  return card("Timeline", warnings.map(({ message }) => callout("warning", readable(message))), list);
}
