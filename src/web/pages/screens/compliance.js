// The commission's compliance form, item by item.

import { act } from "../api.js";
import { badge, card, el, items, quiet } from "../dom.js";
import { ask, button, field } from "../forms.js";
import { sheetRoute, show } from "../routes.js";
import { sheetNamer } from "../sheet-names.js";

/** @param {FormItem} item */
function standing({ passes, answer, by_staff: byStaff }) {
  if (passes) return badge("good", byStaff ? `answered ${answer}` : "checked by the tool");
  return answer === null ? badge("warning", "needs your answer") : badge("error", `answered ${answer}, and does not pass`);
}

/** @param {string} filing @param {FormItem} item @param {string[]} faults @param {(sheet: string) => string} nameOf */
function formItem(filing, item, faults, nameOf) {
  const answer = (/** @type {string} */ word) => () => act("form", { filing, answers: { [item.id]: word } }).then(() => show());
  const waive = () =>
    ask("A waiver was filed", [field("Where it was filed", "reference", { required: true })], "Save", (typed) =>
      act("set-filing", { filing, change: { kind: "form-waiver", item: item.id, reference: typed.text("reference") } }).then(() => show()),
    );
  const evidence = item.evidence.map(({ sheet, what }) => el("p", { class: "quiet" }, el("a", { href: sheetRoute(filing, sheet) }, nameOf(sheet)), `: ${what}`));

  return el(
    "li",
    {},
    el("p", {}, standing(item), " ", item.statement),
    quiet(item.citation),
    evidence,
    faults.map((fault) => el("p", {}, badge("error"), " ", fault.replaceAll("`", ""))),
    el("div", { class: "row", role: "group", "aria-label": item.statement }, button("Yes", answer("yes"), "small"), button("No", answer("no"), "small"), button("Waiver filed…", waive, "small")),
  );
}

/** @param {FilingView} view */
export async function complianceForm({ number }) {
  const filled = await act("form", { filing: number, answers: {} });
  const nameOf = await sheetNamer();
  const note = el("p", {}, "Answer only what you know to be so. The tool answers an item only if it can check all of it.");
  return card(filled.title, note, items(filled.items.map((item) => formItem(number, item, filled.faults[item.id] ?? [], nameOf)), ""));
}
