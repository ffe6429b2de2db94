// The fields for what a filing is made under: an order, a request for short notice, or a recurring date.

import { el } from "./dom.js";
import { field, pair, select } from "./forms.js";

const RECURRENCES = { "": "Not said", month: "Every month", quarter: "Every quarter", "half-year": "Every half year", year: "Every year", never: "This is the last one" };

/** @param {Partial<Occasion>} given @param {boolean} [opensOrder] */
export function occasionFields({ order, short_notice: asked, every }, opensOrder = false) {
  return [
    el(
      "details",
      { open: opensOrder || Boolean(order) },
      el("summary", {}, "It is made under an order"),
      field("The order", "order", { value: order?.name ?? "", hint: "As the letter is to cite it, such as Order No. 27-114." }),
      pair(field("Docket or case", "docket", { value: order?.docket ?? "" }), field("The order's date", "order-date", { type: "date", value: order?.date ?? "" })),
      field("The effective date that it allows", "allowed", { type: "date", value: order?.effective ?? "", hint: "It may be past. Leave it blank if the usual notice applies." }),
    ),
    el(
      "details",
      { open: Boolean(asked) },
      el("summary", {}, "It asks for short notice"),
      field("The date that you ask for", "sooner", { type: "date", value: asked?.effective ?? "", hint: "The sheets keep the lawful date until the commission grants this." }),
      field("The cause", "cause", { value: asked?.cause ?? "", hint: "The letter will give it." }),
    ),
    el(
      "details",
      { open: Boolean(every) },
      el("summary", {}, "It recurs"),
      select("How often", "every", RECURRENCES, { value: every ?? "", hint: "The next one will be among the deadlines." }),
    ),
  ];
}

/** @param {import("./forms.js").Typed} typed @returns {Occasion} */
export function typedOccasion(typed) {
  const order = { name: typed.text("order"), docket: typed.text("docket"), date: typed.given("order-date"), effective: typed.given("allowed") };
  const sooner = typed.given("sooner");
  return {
    // An order that has a docket or a date and no name is refused, and not dropped.
    order: Object.values(order).some(Boolean) ? order : null,
    short_notice: sooner ? { effective: sooner, cause: typed.text("cause") } : null,
    every: typed.given("every"),
  };
}
