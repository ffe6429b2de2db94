// Declaring, closing and withdrawing a plan, and counting what a filing does to its customers.

import { act, upload } from "../api.js";
import { callout, card, count, el, longDate, quiet, readable, table, toast } from "../dom.js";
import { checkbox, checkboxes, field, form, lines, pair, select } from "../forms.js";
import { route, show } from "../routes.js";
import { sheetNamer } from "../sheet-names.js";
import { previewed } from "./previewed.js";

/** A field for a plan's name, which offers those that are declared, and the list of them. @param {string} name */
async function planField(name) {
  const [{ offerings }, nameOf] = await Promise.all([act("offerings"), sheetNamer()]);
  const known = el("datalist", { id: `${name}-plans` }, offerings.map((own) => el("option", { value: own.name }, own.status)));
  const rows = offerings.map((own) => [own.name, nameOf(own.sheet), own.status]);
  return [
    field("Plan", name, { required: true, list: known.id, hint: "Its name as the tariff prints it." }),
    known,
    rows.length > 0 && el("details", {}, el("summary", {}, `See the ${count(rows.length, "declared plan")}`), table(["Plan", "Sheet", "Status"], rows)),
  ];
}

/** "term=2 years, lines=1-19" as facts by name. @param {string} text */
function factsOf(text) {
  const pairs = text.split(",").filter((part) => part.trim() !== "").map((part) => part.split("=").map((side) => side.trim()));
  return Object.fromEntries(pairs.map(([name, value = ""]) => [name, value]));
}

/** @param {string} filing */
export async function closing(filing) {
  const losses = { move: "Move", change: "Change their service", "add-lines": "Add lines", "remove-lines": "Remove lines", "end-of-term": "Reach the end of their term" };
  const terms = el(
    "div",
    {},
    checkboxes("Existing customers lose it when they", "kept", losses),
    checkbox("Agreements can no longer be renewed", "ends"),
    select("When a term ends", "end", { "": "Say nothing of it", "month-to-month": "Month-to-month rates apply", renew: "It renews" }),
  );
  const what = select("What happens to it", "what", { close: "Close it to new customers", withdraw: "Withdraw it from everyone" });
  what.addEventListener("change", () => (terms.hidden = what.querySelector("select")?.value === "withdraw"));
  const part = el("details", {}, el("summary", {}, "Only a part of it"), pair(field("Term", "term", { placeholder: "5 years" }), field("Option", "option"), field("State", "jurisdiction")));

  return previewed(filing, {
    title: "Close or withdraw a plan",
    fields: [await planField("offering"), what, terms, part],
    confirm: "Make this change",
    run: (typed, draft) =>
      act("close", {
        ...draft,
        offering: typed.text("offering"),
        withdraws: typed.text("what") === "withdraw",
        kept_until: typed.all("kept"),
        no_renewal: typed.given("ends") !== null,
        at_term_end: typed.given("end"),
        covers: Object.fromEntries(["term", "option", "jurisdiction"].filter((name) => typed.given(name)).map((name) => [name, typed.text(name)])),
      }),
    shown: (/** @type {Results["close"]} */ { touched, also_mentioned: others }, nameOf) => [
      table(["Sheet", "What happens"], touched.map(({ sheet, removed, footnote }) => [nameOf(sheet), removed.length > 0 ? `It loses: ${removed.join("; ")}` : `It keeps its text, and gains this footnote: ${footnote}`])),
      others.length > 0 && quiet(`It is also mentioned on ${others.map(nameOf).join("; ")}, which you may want to revise.`),
    ],
  });
}

/** @param {Price} price */
function priceRow({ sheet, charge, printed, per, facts, unread = [] }) {
  const conditions = [...Object.entries(facts).map(([name, value]) => `${name}: ${value}`), ...unread.map((words) => `NOT UNDERSTOOD: ${words}`)];
  return [sheet, charge, printed, per, conditions.join("; ")];
}

/** @param {string} filing */
export async function declaring(filing) {
  const billing = el(
    "details",
    {},
    el("summary", {}, "Say how its rates make a bill"),
    lines("One line for each charge", "bill", "Name each rate in square brackets, as in: [Summer, First] x kwh, in block, in season Summer"),
    field("A typical customer", "typical", { placeholder: "kwh=700", hint: "Letters and notices show this customer's bill." }),
  );
  return previewed(filing, {
    title: "Declare a plan",
    fields: [el("p", {}, "A plan must be declared before its customers can be counted."), await planField("name"), billing],
    confirm: "Declare it",
    run: (typed, draft) =>
      act("declare", { ...draft, name: typed.text("name"), bill: typed.text("bill").split(/\r?\n/).filter(Boolean), typical: factsOf(typed.text("typical")) }),
    shown: (/** @type {Results["declare"]} */ { offerings }) =>
      offerings.flatMap(({ name, status, sections, prices, unapplied }) => [
        el("p", {}, `${name}: ${status}. It is on ${count(new Set(sections.map(({ sheet }) => sheet)).size, "sheet")}.`),
        prices.length > 0 ? table(["Sheet", "Charge", "Price", "Unit", "For"], prices.map(priceRow)) : quiet("No prices were found."),
        ...unapplied.map((note) => callout("warning", `This footnote was not applied: ${note}`)),
      ]),
  });
}

/** @param {Counted} counted */
function countedShown(counted) {
  const dollars = Number(counted.annual_change).toLocaleString("en-US", { style: "currency", currency: "USD", signDisplay: "exceptZero" });
  const totals = [counted.increased, counted.decreased, counted.unaffected].map((bills) => bills.toLocaleString("en-US"));
  return [
    table(["Bills increased", "Bills decreased", "Bills unaffected", "Annual revenue"], [[...totals, dollars]]),
    ...counted.typical.map(({ name, usage, now, proposed }) => el("p", {}, `A typical bill of ${name}${usage && ` (${usage})`} goes from ${now} to ${proposed}.`)),
    ...counted.losses.map(({ offering, loses, on, subscribers }) => el("p", {}, `On ${longDate(on)}, ${count(subscribers, "subscriber")} of ${offering} will lose ${loses}.`)),
    counted.other_state > 0 && quiet(`Left out, as of another state: ${count(counted.other_state, "row")}.`),
    ...counted.not_counted.map((charge) => callout("warning", `The revenue leaves out ${charge}, for want of a quantity.`)),
    counted.bad_rows.length > 0 && table(["Row left out", "Why"], counted.bad_rows.map(({ line, why }) => [String(line), readable(why)])),
  ];
}

/** @param {string} filing */
export async function impact(filing) {
  const fields = [
    field("A CSV or Excel file with a row for each subscriber", "file", { type: "file", required: true, accept: ".xlsx,.csv,.txt", hint: "Only totals are kept." }),
    field("The title of its column for the plan", "column", { hint: "Leave it blank if that is Plan, Product or Class." }),
    checkbox("Each row is a whole class, with its customers and a year's totals", "totals"),
    checkbox("Its dates have the day first", "days"),
  ];
  const counting = previewed(filing, {
    title: "Count the impact",
    fields,
    confirm: "Put the totals in the letter",
    run: (typed, draft) =>
      upload("impact", typed.file("file"), { ...draft, plan_column: typed.given("column"), are_totals: typed.given("totals") !== null, day_first: typed.given("days") !== null }),
    shown: countedShown,
  });

  const known = [await planField("plan"), pair(field("Customers left", "count", { type: "number", min: "0", required: true }), field("The report that says so", "source", { required: true }))];
  const stating = form(known, "Save the count", async (typed) => {
    await act("set-filing", { filing, change: { kind: "subscribers", offering: typed.text("plan"), count: Number(typed.text("count")), source: typed.text("source") } });
    toast("The count is saved.");
    show(route(["filing", filing]));
  });
  return el("div", {}, counting, card("Or state how many customers a withdrawn plan has", stating));
}
