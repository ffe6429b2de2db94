// Bringing in a tariff, or opening a sample.

import { act, chooseTariff, session, upload } from "../api.js";
import { card, count, el, quiet, toast } from "../dom.js";
import { button, dropZone, field, form, select } from "../forms.js";
import { show } from "../routes.js";

const SAMPLES = { "long-distance": "Open the telephone sample", electric: "Open the electric sample" };

/** @param {Choices} choices */
export function welcome({ folder, tariffs, profiles }) {
  const isFirst = tariffs.length === 0;
  const named = profiles.filter(({ commission }) => commission !== "");
  const commissions = {
    "": "Work it out from the document",
    ...Object.fromEntries(named.map(({ id, commission }) => [id, id === "alaska-ixc" ? `${commission} (long distance, until 2019)` : commission])),
    general: "Another commission",
    guidebook: "None, because it is a price guide",
  };

  const fields = [
    dropZone(),
    select("Commission", "profile", commissions, { hint: "Its notice periods, symbols and letters will apply." }),
    !isFirst && field("Short name", "name", { required: true, hint: "Such as oregon. It tells this tariff from your others." }),
  ];
  const importing = form(fields, "Import", async (typed) => {
    const imported = await asTariff(typed.text("name"), () => upload("import", typed.file("file"), { profile: typed.given("profile") }));
    chooseTariff(imported.tariff);
    toast(`Imported ${count(imported.sheets, "sheet")}.`);
    show("#/proof");
  });

  const unopened = Object.entries(SAMPLES).filter(([id]) => !tariffs.includes(id));
  const samples = unopened.map(([id, words]) => button(words, () => asTariff(id, () => act("open-sample")).then(() => show("#/"))));
  return el(
    "div",
    { class: "screen narrow" },
    el("h1", {}, isFirst ? "Bring in your tariff" : "Add a tariff"),
    el("p", { class: "lede" }, "Start from the PDF or Word file that is on file today. It stays on this computer."),
    card("Your document", importing),
    samples.length > 0 && card("Or try a sample", el("p", {}, "Their companies and rates are invented."), el("div", { class: "row" }, samples)),
    quiet(`Your work is kept in ${folder}.`),
  );
}

/**
 * Runs `work` for the tariff `id`, which stays chosen only if that succeeds.
 * @template T
 * @param {string} id @param {() => Promise<T>} work
 */
async function asTariff(id, work) {
  const before = session.tariff;
  chooseTariff(id);
  try {
    return await work();
  } catch (error) {
    chooseTariff(before);
    throw error;
  }
}
