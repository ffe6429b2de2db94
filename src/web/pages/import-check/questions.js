// What staff are asked once for the whole book.

import { act } from "../api.js";
import { card, count, el, quiet, toast } from "../dom.js";
import { ask, field, form, pair, select } from "../forms.js";
import { show } from "../routes.js";

/** @typedef {(sheet: string) => string} SheetNamer */

const ANSWERS = {
  stays: "It stays as each sheet has it",
  "counts-up": "It counts up with each revision",
  "moves-down": "It moves down a row, in a list of earlier filings",
  "each-filing": "It comes with each filing",
  issued: "It is the issue date",
  effective: "It is the effective date",
  "cancelled-date": "It is the effective date of the revision that it cancels",
  "from-cancelled": "It repeats what the cancelled page gave for itself",
  "left-off": "It is left off",
};

const PICTURE_ANSWERS = {
  stays: "It is a logo, and stays",
  "left-off": "It is a signature or a stamp, and is left off",
};

const PAGE_COUNT = "count_of_pages";
const PAGE_COUNT_ANSWERS = {
  stays: "It only counted the file that was imported, and stays",
  "counts-up": "It must be kept true, so every page that has it is revised",
};

const RECORDED = {
  settle: "The record is corrected.",
  "answer-frame": "That is recorded for every sheet that has it.",
  "confirm-names": "Letters and notices will give these names.",
};

/** @param {keyof typeof RECORDED} action @param {object} request */
async function record(action, request) {
  await act(action, request);
  toast(RECORDED[action]);
  show();
}

/** @param {string[]} sheets @param {SheetNamer} nameOf */
function sheetList(sheets, nameOf) {
  return el("details", {}, el("summary", {}, count(sheets.length, "sheet")), quiet(sheets.map(nameOf).join("; ")));
}

/** @param {FrameQuestion} question @param {SheetNamer} nameOf */
export function questionCard({ name, about, value, answer, sheets, picture }, nameOf) {
  const wordAnswers = name === PAGE_COUNT ? PAGE_COUNT_ANSWERS : ANSWERS;
  const answers = picture ? PICTURE_ANSWERS : wordAnswers;
  const choices = answer === null ? { "": "Choose…", ...answers } : answers;
  const choice = select("In the next revision", "answer", choices, { value: answer ?? "" });
  choice.querySelector("select")?.setAttribute("required", "");
  const answering = [
    sheetList(sheets, nameOf),
    form([choice], "Save the answer", (typed) => record("answer-frame", { answers: { [name]: typed.text("answer") } })),
  ];

  if (picture) {
    const shown = el("img", { class: "asked-picture", src: picture.data ?? "", alt: about });
    return card(`What is ${about}?`, shown, quiet("It is left off new sheets unless it is a logo."), ...answering);
  }
  if (name === PAGE_COUNT) {
    return card(`What becomes of ${about}, when a filing adds a page or takes one away?`, ...answering);
  }
  const where = `It is in the line “${about}”.${answer === null ? " It prints as a blank until you say." : ""}`;
  return card(`What becomes of “${value || about}”?`, el("p", {}, where), ...answering);
}

/** @param {Company["details"]} details */
export function namesCard({ company, title, number }) {
  const fields = [
    field("Company", "company", { value: company, required: true }),
    pair(field("Tariff title", "title", { value: title }), field("Tariff number", "number", { value: number })),
  ];
  return card(
    "Whose tariff is this, and what is it called?",
    el("p", {}, "These are the import's guesses, and they head every letter and notice. Correct any that is wrong."),
    form(fields, "Confirm the names", (typed) =>
      record("confirm-names", { company: typed.text("company"), title: typed.text("title"), number: typed.text("number") }),
    ),
  );
}

/** @param {Officer} officer */
export function officerCard({ name, title, confirmed }) {
  const fields = pair(field("Name", "name", { value: name, required: true }), field("Title", "title", { value: title }));
  return card(
    "Who issues the sheets now?",
    el("p", {}, confirmed ? "Every new sheet prints this officer." : "This is the officer on the newest page. Every new sheet will print it."),
    form([fields], confirmed ? "Save the officer" : "Confirm the officer", (typed) =>
      record("answer-frame", { officer: typed.text("name"), officer_title: typed.text("title") }),
    ),
  );
}

const DOUBTS = {
  sheet: {
    title: "Are these the numbers that the sheets have on file?",
    fields: () => [],
    action: "Yes, keep them all",
    found: () => ({ keep_numbers: true }),
  },
  revision: {
    title: "Which revision are these sheets?",
    fields: () => [field("Revision", "revision", { type: "number", min: "0", required: true, hint: "The Original is 0." })],
    action: "Use it for them all",
    found: (/** @type {import("../forms.js").Typed} */ typed) => ({ revision: Number(typed.text("revision")) }),
  },
  effective: {
    title: "When did these sheets take effect?",
    fields: () => [field("Effective date", "day", { type: "date", required: true })],
    action: "Use it for them all",
    found: (/** @type {import("../forms.js").Typed} */ typed) => ({ effective: typed.text("day") }),
  },
};

/** What the import could not read. @param {Company["doubts"][number]} doubt @param {SheetNamer} nameOf */
export function doubtCard({ fact, sheets }, nameOf) {
  const { title, fields, action, found } = DOUBTS[fact];
  const answer = form(fields(), action, async (typed) => {
    if (sheets.length === 1) return record("settle", found(typed));

    // One answer is sealed into all of them, so staff see them all first.
    const listed = el("div", { class: "long", tabindex: "0" }, el("ul", {}, sheets.map((sheet) => el("li", {}, nameOf(sheet)))));
    return ask(`Is that so of all ${sheets.length} sheets?`, [listed], "Yes, of all", () => record("settle", found(typed)));
  });
  return card(title, sheetList(sheets, nameOf), answer);
}

export function correctOne() {
  const fields = [
    field("The sheet, as it is known here", "sheet", { required: true }),
    quiet("Fill in only what is wrong or missing."),
    pair(field("Its number on file", "number"), field("Its revision", "revision", { type: "number", min: "0" })),
    field("Its effective date", "day", { type: "date" }),
    field("The sheet that replaced it", "later", { hint: "Give this alone, if the import left an earlier revision in force beside the later one." }),
  ];
  ask("Correct one sheet", fields, "Correct it", (typed) => {
    const revision = typed.given("revision");
    const found = { number: typed.given("number"), revision: revision && Number(revision), effective: typed.given("day") };
    return record("settle", { sheet: typed.text("sheet"), replaced_by: typed.given("later"), ...found });
  });
}
