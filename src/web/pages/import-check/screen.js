// The import check: what the import left open, what the next revisions will print, and the proof.

import { act, documentAddress } from "../api.js";
import { callout, card, count, el, items, quiet } from "../dom.js";
import { button, field, form, linkButton } from "../forms.js";
import { here, route, show } from "../routes.js";
import { sheetNamer } from "../sheet-names.js";
import { kindCard } from "./frames.js";
import { correctOne, doubtCard, namesCard, officerCard, questionCard } from "./questions.js";
import { keepingTyped } from "./unsaved.js";

/** @param {number} open How many questions have no answer. @param {number} stopped How many sheets `check` would stop. */
function summary(open, stopped) {
  const next = linkButton("Go on to the company's details", "#/company", "primary");
  const actions = el("div", { class: "row" }, button("Correct one sheet…", correctOne), next);
  const sentences = [
    open > 0 && `There ${open === 1 ? "is" : "are"} ${count(open, "question")} below. One about a header or footer can wait until you revise its sheets.`,
    stopped > 0 && `The next revision of ${count(stopped, "sheet")} could not be filed as things stand. Each says why, below.`,
  ].filter(Boolean);

  return sentences.length > 0
    ? callout("warning", sentences.join(" "), actions)
    : callout("good", "There is nothing that you must fill in. Look through the pages below before you rely on them.", actions);
}

/** @param {FrameKind[]} kinds @param {string | null} sheet The one that staff asked to see. */
function nextRevisions(kinds, sheet) {
  const another = form(
    [field("Show another sheet", "sheet", { required: true, value: sheet ?? "" })],
    "Show it",
    async (typed) => {
      await act("frames", { sheet: typed.text("sheet") });
      show(route(["proof"], { sheet: typed.text("sheet") }));
    },
    sheet !== null && linkButton("Show one of each kind", route(["proof"])),
  );
  return [
    el("h2", {}, "What the next revision will print"),
    el("p", {}, "The words that change are lit, and the dates are only examples. If the tool has mistaken some words, click them on the page at the left and say what they are."),
    ...kinds.map(kindCard),
    card("Another sheet", another),
  ];
}

/** @param {ImportReport} report */
function reportCard({ summary: accounting, entries }) {
  const entry = (/** @type {ImportReport["entries"][number]} */ { section, message, quoted }) =>
    el("li", {}, el("p", {}, section === "To look at" ? message : `${section}: ${message}`), quoted.length > 0 && el("pre", {}, quoted.join("\n")));
  const listed = el("div", { class: "report", tabindex: "0" }, items(entries.map(entry), "It has nothing for you to look at."));
  return card("The import's report", el("p", {}, accounting), listed);
}

export async function proof() {
  const sheet = here().query.get("sheet");
  // A new sheet has no page on file to show, and the kinds serve in its place.
  const surveyed = act("frames", { sheet }).catch(() => act("frames", {}));
  const [{ details, has_guesses: hasGuesses, doubts }, { kinds, questions, officer }, report, nameOf] = await Promise.all([act("company"), surveyed, act("import-report"), sheetNamer()]);

  const unconfirmed = Number(hasGuesses) + Number(officer !== null && !officer.confirmed);
  const open = unconfirmed + doubts.length + questions.filter(({ answer }) => answer === null).length;
  const stopped = new Set(kinds.filter(({ faults }) => faults.length > 0).flatMap(({ sheets }) => sheets)).size;
  const cards = [
    hasGuesses && namesCard(details),
    officer && officerCard(officer),
    ...questions.map((question) => questionCard(question, nameOf)),
    ...doubts.map((doubt) => doubtCard(doubt, nameOf)),
  ];

  return el(
    "div",
    { class: "screen full" },
    el("h1", {}, "Check the import"),
    el("p", { class: "lede" }, "See what was made of your tariff before you rely on it."),
    summary(open, stopped),
    keepingTyped(el("div", { class: "frames" }, cards)),
    kinds.length > 0 ? nextRevisions(kinds, sheet) : null,
    report && reportCard(report),
    el("h2", {}, "The proof"),
    quiet("Each page on file is at the left, and the sheet that was made of it is at the right. The doubtful ones come first."),
    el("iframe", { class: "document", title: "Each original page beside the imported one", src: documentAddress("proof.html") }),
  );
}
