// What stands beside the page: the questions, the redline, and each change with its symbol.

import { act } from "../api.js";
import { badge, card, el, inWords, items, quiet, setMarkup } from "../dom.js";
import { ask, button, field, select } from "../forms.js";

/** What staff may say of any change, whether or not it was asked about. @type {Record<string, string>} */
const VERDICTS = {
  charge: "A larger figure costs the customer more",
  credit: "A larger figure costs the customer less",
  "not-a-rate": "It is no part of any bill",
  increase: "Some customers pay more",
  reduction: "Some pay less, and none more",
  changed: "A rule changes, and nobody pays more",
  text: "Only the wording changes",
  new: "It is new, and replaces no rate",
  discontinued: "It ends, and nobody pays more",
};

/**
 * @param {SheetView} view @param {{filing: string, sheet: string}} of
 * @param {(change: () => Promise<unknown>) => Promise<unknown>} changing Runs a change once the typing is saved, and shows its result.
 */
export function changeCards(view, of, changing) {
  /** @param {ChangeView} change @param {string} verdict @param {string | null} reason */
  const answer = ({ file_line: line }, verdict, reason) => changing(() => act("answer", { ...of, line, verdict, reason }));

  /** @param {ChangeView} change */
  function question(change) {
    const choices = change.choices.map(({ verdict, reply }) => button(inWords(reply), () => answer(change, verdict, null), "small"));
    return el("li", {}, el("p", {}, change.question), el("div", { class: "row", role: "group", "aria-label": change.question ?? "" }, choices));
  }

  /** @param {ChangeView} change */
  function overrule(change) {
    const fields = [
      el("p", {}, change.summary),
      select("What it is", "verdict", VERDICTS, { value: "increase" }),
      field("Why", "reason", { hint: "You need a reason only to make it gentler. Reviewers will see it." }),
    ];
    ask("Choose another symbol", fields, "Save", (typed) => answer(change, typed.text("verdict"), typed.given("reason")));
  }

  /** @param {ChangeView} change */
  function symbol(change) {
    const words = el("div", {}, badge(change.question ? "warning" : "draft", `(${change.symbol})`), " ", change.summary, change.answer !== null && quiet(change.answer));
    return el("li", { class: "spread" }, words, button("Change…", () => overrule(change), "small"));
  }

  const open = view.changes.filter((change) => change.question);
  return [
    open.length > 0 && card("Questions for you", items(open.map(question), "")),
    card("Redline", view.redline ? el("div", { class: "flow" }, setMarkup(view.redline)) : quiet("Nothing has changed yet.")),
    view.changes.length > 0 && card("Symbols", items(view.changes.map(symbol), "")),
  ];
}
