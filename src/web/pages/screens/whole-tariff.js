// What is done to the tariff as a whole: taking in sheets that were filed elsewhere, reissuing it and cancelling it.

import { act, chooseTariff, upload } from "../api.js";
import { badge, callout, card, count, el, items, quiet, readable, toast } from "../dom.js";
import { ask, button, confirming, dropZone, field, pair } from "../forms.js";
import { occasionFields, typedOccasion } from "../occasion.js";
import { route, show } from "../routes.js";

const OUTCOMES = { new: ["good", "new"], differs: ["warning", "differs"], "left-out": ["warning", "left out"], same: ["note", "same"] };

/** @param {Updated["sheets"][number]} sheet */
function sheetItem({ outcome, in_words: words, differences }) {
  const [tone = "", name] = OUTCOMES[outcome];
  return el("li", {}, el("p", {}, badge(tone, name), " ", readable(words)), differences.map(quiet));
}

/** @param {File} file @param {string | null} effective */
async function showDifferences(file, effective) {
  const { sheets, warnings } = await upload("update", file, { dry_run: true, effective });
  const told = sheets.filter(({ outcome }) => outcome !== "same");
  const fresh = sheets.filter(({ outcome }) => outcome === "new").length;
  const fields = [
    warnings.map(({ message }) => callout("warning", readable(message))),
    told.length > 0 && el("div", { class: "long", tabindex: "0" }, items(told.map(sheetItem), "")),
    el("p", {}, `The workspace has ${count(sheets.length - told.length, "sheet")} of this document already.`),
  ];
  if (fresh === 0) return ask("Nothing in it is new", fields);

  const takeIn = async (/** @type {boolean} */ isConfirmed) => {
    await upload("update", file, { effective, is_confirmed: isConfirmed });
    toast(`Took in ${count(fresh, "revision")}.`);
    show();
  };
  return ask("How it differs", fields, `Take in ${count(fresh, "revision")}`, () => confirming(takeIn));
}

function askToUpdate() {
  const fields = [
    el("p", {}, "You will see how the document differs before anything changes."),
    dropZone(),
    field("Effective date", "effective", { type: "date", hint: "Only for pages that give none." }),
  ];
  ask("Take in sheets filed elsewhere", fields, "Compare it", (typed) => showDifferences(typed.file("file"), typed.given("effective")));
}

function askToReissue() {
  const fields = [
    el("p", {}, "Every sheet is drafted as an Original, in a second tariff. This one goes out of force when that filing takes effect."),
    pair(field("The tariff's new number", "number", { required: true }), field("Effective date", "effective", { type: "date" })),
    field("Purpose", "purpose"),
    occasionFields({}),
  ];
  ask("Issue the tariff again", fields, "Draft it", async (typed) => {
    const request = { number: typed.text("number"), purpose: typed.given("purpose"), effective: typed.given("effective") };
    const { tariff, number } = await act("reissue", { ...request, ...typedOccasion(typed) });
    chooseTariff(tariff);
    show(route(["filing", number]));
  });
}

/** @param {() => void} askToCancel */
export function wholeTariff(askToCancel) {
  const actions = [button("Take in sheets filed elsewhere…", askToUpdate, "small"), button("Issue it under a new number…", askToReissue, "small"), button("Cancel the tariff…", askToCancel, "small danger")];
  return card("The whole tariff", el("div", { class: "row" }, actions));
}
