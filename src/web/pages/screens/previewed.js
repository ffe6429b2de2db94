// A change that is shown first, and made only when staff say so.

import { callout, card, count, el, fill, quiet, table, toast } from "../dom.js";
import { button, form } from "../forms.js";
import { route, show } from "../routes.js";
import { sheetNamer } from "../sheet-names.js";

/**
 * @template Result
 * @typedef {object} Change
 * @property {string} title
 * @property {(Child | Child[])[]} fields
 * @property {(typed: import("../forms.js").Typed, draft: {filing: string, preview: boolean}) => Promise<Result>} run
 * @property {(result: Result, nameOf: (sheet: string) => string) => Child[]} shown
 * @property {string} confirm The words on the button that makes it.
 * @property {(result: Result) => boolean} [isEmpty]
 */

/**
 * @template Result
 * @param {string} filing @param {Change<Result>} change
 */
export function previewed(filing, { title, fields, run, shown, confirm, isEmpty }) {
  const preview = el("div");
  const asking = form(fields, "Preview", async (typed) => {
    fill(preview);
    const result = await run(typed, { filing, preview: true });
    const make = async () => {
      await run(typed, { filing, preview: false });
      toast("The change is made.");
      show(route(["filing", filing]));
    };

    const action = isEmpty?.(result) ? callout("warning", "This would change nothing.") : el("p", {}, button(confirm, make, "primary"));
    const own = card("Preview", quiet("Nothing has been changed yet."), shown(result, await sheetNamer()), action);
    own.tabIndex = -1;
    fill(preview, own);
    own.focus();
  });

  // A preview is only of what was typed when it was made.
  asking.addEventListener("input", () => fill(preview));
  return el("div", {}, card(title, asking), preview);
}

/** How a change to many sheets is shown. */
export const REWORKED = {
  confirm: "Make these changes",
  isEmpty: (/** @type {Reworked} */ { changes }) => changes.length === 0,

  /** @param {Reworked} reworked @param {(sheet: string) => string} nameOf */
  shown({ changes, left_alone: left, rounding }, nameOf) {
    const sheets = new Set(changes.map(({ sheet }) => sheet)).size;
    const leftRows = left.map(({ sheet, name, text, why }) => [nameOf(sheet), name, text, why]);
    return [
      el("p", {}, `${count(changes.length, "change")} on ${count(sheets, "sheet")}. ${rounding ?? ""}`),
      changes.length > 0 && table(["Sheet", "What", "Now", "New"], changes.map((own) => [nameOf(own.sheet), own.name, own.old, own.new])),
      left.length > 0 && el("details", { open: changes.length === 0 }, el("summary", {}, `${left.length} left alone`), table(["Sheet", "What", "Text", "It is"], leftRows)),
    ];
  },
};
