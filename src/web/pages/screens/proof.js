// Each original page beside ours, and the questions that the import left open.

import { act, documentAddress } from "../api.js";
import { callout, card, count, el, quiet, toast } from "../dom.js";
import { ask, button, field, form, linkButton, pair } from "../forms.js";
import { show } from "../routes.js";

/** More sheet numbers than this are counted and not listed. */
const MOST_LISTED = 24;

/** @param {object} found */
async function settle(found) {
  await act("settle", found);
  toast("The record is corrected.");
  show();
}

const QUESTIONS = {
  sheet: () => ({
    title: "Are these the numbers that the sheets have on file?",
    answer: form([], "Yes, keep them all", () => settle({ keep_numbers: true })),
  }),
  revision: () => ({
    title: "Which revision are these sheets?",
    answer: form([field("Revision", "revision", { type: "number", min: "0", required: true, hint: "The Original is 0." })], "Use it for them all", (typed) =>
      settle({ revision: Number(typed.text("revision")) }),
    ),
  }),
  effective: () => ({
    title: "When did these sheets take effect?",
    answer: form([field("Effective date", "day", { type: "date", required: true })], "Use it for them all", (typed) => settle({ effective: typed.text("day") })),
  }),
};

/** @param {Company["doubts"][number]} doubt */
function doubtCard({ fact, sheets }) {
  const { title, answer } = QUESTIONS[fact]();
  const more = sheets.length > MOST_LISTED ? " and others" : "";
  return card(title, quiet(`${count(sheets.length, "sheet")}: ${sheets.slice(0, MOST_LISTED).join(", ")}${more}.`), answer);
}

function correctOne() {
  const fields = [
    field("The sheet, as it is known here", "sheet", { required: true }),
    quiet("Fill in only what is wrong or missing."),
    pair(field("Its number on file", "number"), field("Its revision", "revision", { type: "number", min: "0" })),
    field("Its effective date", "day", { type: "date" }),
  ];
  ask("Correct one sheet", fields, "Correct it", (typed) => {
    const revision = typed.given("revision");
    return settle({ sheet: typed.text("sheet"), number: typed.given("number"), revision: revision && Number(revision), effective: typed.given("day") });
  });
}

export async function proof() {
  const { doubts } = await act("company");
  const actions = el("div", { class: "row" }, button("Correct one sheet…", correctOne), linkButton("Go on to the company's details", "#/company", "primary"));
  const summary = doubts.length > 0
    ? callout("warning", "Some things could not be read. Look them up on the sheets that are on file. You need them only for the sheets that you revise.", actions)
    : callout("good", "There is nothing that you must fill in. Look through the pages below before you rely on them, starting with those that have a remark.", actions);

  return el(
    "div",
    { class: "screen full" },
    el("h1", {}, "Check the import"),
    el("p", { class: "lede" }, "Each page on file is at the left, and the sheet that was made of it is at the right. The doubtful ones come first."),
    summary,
    el("div", { class: "pair" }, doubts.map(doubtCard)),
    el("iframe", { class: "document", title: "Each original page beside the imported one", src: documentAddress("proof.html") }),
  );
}
