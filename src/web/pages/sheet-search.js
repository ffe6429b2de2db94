// A list of sheets that narrows as staff type.

import { act } from "./api.js";
import { count, el, fill, quiet } from "./dom.js";
import { field, refusalText } from "./forms.js";

const PAUSE_MS = 150;

/**
 * @param {{words: string, day: () => string | null, linkTo: (sheet: string, words: string) => string, current?: string}} options
 * With no day, it searches the book as its filings would leave it.
 */
export async function sheetSearch({ words, day, linkTo, current }) {
  const box = field("Find a sheet", "words", { type: "search", value: words, placeholder: "Words, an amount or a sheet number" });
  const input = /** @type {HTMLInputElement} */ (box.querySelector("input"));
  const tally = el("p", { class: "quiet", role: "status" });
  const results = el("nav", { class: "results", "aria-label": "Sheets" });

  /** @param {FoundSheet} found */
  const link = ({ sheet, designation, subject, excerpt }) =>
    el(
      "a",
      { href: linkTo(sheet, input.value), "aria-current": sheet === current && "true" },
      el("strong", {}, designation),
      el("span", {}, subject),
      excerpt !== "" && el("span", { class: "quiet" }, excerpt),
    );

  async function search() {
    const asked = input.value;
    const found = await act("search", { words: asked, on: day() });
    if (asked !== input.value) return;
    tally.textContent = count(found.length, "sheet");
    fill(results, found.map(link));
  }

  let timer = 0;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => search().catch((error) => fill(results, quiet(refusalText(error)))), PAUSE_MS);
  });
  await search();
  return el("div", {}, box, tally, results);
}
