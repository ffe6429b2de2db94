// Staff say what some words of a header or footer are, and see every page that this mends.

import { act } from "../api.js";
import { count, el, quiet, table, toast } from "../dom.js";
import { ask, field, select } from "../forms.js";
import { route, show } from "../routes.js";

const MEANINGS = {
  "": "Choose…",
  number: "The sheet's number",
  revision: "Its revision",
  cancels: "The revision that it cancels",
  "cancelled-date": "The effective date of the revision that it cancels",
  issued: "The issue date",
  effective: "The effective date",
  filing: "The filing's number",
  docket: "A docket, which each filing gives",
  officer: "The officer's name",
  "officer-title": "The officer's title",
  fixed: "Fixed words, which each sheet keeps",
  stamp: "Part of a commission's stamp, so their line is left off",
};

/**
 * @param {FrameKind} kind @param {number} line Which of the lines on file.
 * @param {number} start Where in it `words` start. @param {string} words
 */
export function teach(kind, line, start, words) {
  const text = kind.on_file[line]?.text ?? "";
  const hint = "If the value has more words than the one that you pointed at, type all of them.";
  const fields = [
    quiet(`In the line “${text}”`),
    field("These words", "words", { value: words.replace(/[,;:]$/, ""), required: true, hint }),
    select("Are", "meaning", MEANINGS),
  ];
  fields[2]?.querySelector("select")?.setAttribute("required", "");

  ask("What are these words?", fields, "Show what would change", async (typed) => {
    const meant = typed.text("words");
    // The same words may stand twice in a line, and those nearest the pointer are meant.
    const found = text.lastIndexOf(meant, start);
    const after = found < 0 ? null : text.slice(0, found);
    const lesson = { sheet: kind.sheet, page: kind.page, line, after, words: meant, meaning: typed.text("meaning") };
    preview(lesson, await act("teach-frame", { ...lesson, dry_run: true }));
  });
}

/** @param {object} lesson @param {Taught} taught */
function preview(lesson, { sheets }) {
  const pages = count(sheets.length, "page");
  const rows = sheets.map((sheet) => [sheet.name, sheet.on_file, sheet.before, sheet.after]);
  const shown = [
    el("p", {}, "Sheets that are on file go on printing as they were filed."),
    table(["Sheet", "On file", "Its next revision would have said", "It will say"], rows),
  ];

  ask(`This mends ${pages}`, shown, `Mend ${pages}`, async () => {
    await act("teach-frame", lesson);
    toast(`${pages} mended.`);
    show("#/proof");
  });
}

/** For a page whose own header cannot be read, such as a scan's. @param {FrameKind} kind */
export function borrow({ sheet, name }) {
  const fields = [
    el("p", {}, `Later revisions of ${name} will have that sheet's header and footer, with their own number and dates.`),
    field("The other sheet", "like", { required: true }),
  ];
  ask("Use another sheet's header and footer", fields, "Use them", async (typed) => {
    await act("borrow-frame", { sheet, like: typed.text("like") });
    show(route(["proof"], { sheet }));
  });
}
