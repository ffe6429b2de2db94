// The facts that letters and page headers print.

import { act } from "../api.js";
import { card, el, quiet, toast } from "../dom.js";
import { field, form, pair, settingFields } from "../forms.js";
import { show } from "../routes.js";

/** @param {Company} own */
function identity({ details, is_only_imported: isOnlyImported }) {
  // Once something has been filed from here, a new name or address is a filing of its own.
  const isFixed = (/** @type {string} */ value) => !isOnlyImported && value !== "";
  return card(
    "The tariff",
    field("Company", "company", { value: details.company, required: true, readonly: isFixed(details.company) }),
    field("Address", "address", { value: details.address, readonly: isFixed(details.address) }),
    quiet("If the company's name or address is changing, start a filing and choose Name or address under Change many."),
    pair(field("Tariff title", "title", { value: details.title }), field("Tariff number", "number", { value: details.number })),
    pair(field("Hours when it can be read", "hours", { value: details.hours }), field("Website", "website", { value: details.website })),
  );
}

/** @param {Company} own */
function contact({ details: { contact: person } }) {
  return card(
    "Whom the commission should ask",
    pair(field("Name", "name", { value: person.name }), field("Job title", "job", { value: person.title })),
    pair(field("Telephone", "phone", { value: person.phone }), field("Email", "email", { value: person.email })),
  );
}

/** @param {Company} own */
function rules({ commission, settings, details, takes_notice: takesNotice, notice }) {
  const period = [
    el("p", {}, "The tool has no notice period for this commission. Until you give it, effective dates are not checked."),
    pair(
      field("Days of notice", "days", { type: "number", min: "0", value: notice ? String(notice.days) : "", required: notice !== null }),
      field("The statute or rule that sets it", "citation", { value: notice?.citation ?? "" }),
    ),
  ];
  return (takesNotice || settings.length > 0) && card(commission || "The commission", takesNotice && period, settingFields(settings, details.settings, "Not given"));
}

/** @param {Company} own */
function frame({ frame_lines: printed }) {
  const note = quiet("These lines were copied from the sheets on file. To leave one off, empty it. Filed sheets do not change.");
  const fields = printed.map((text, at) => field(`Line ${at + 1}`, `frame-${at}`, { value: text }));
  return printed.length > 0 && card("Footer and header of new sheets", note, fields);
}

export async function company() {
  const own = await act("company");
  const saving = form([identity(own), contact(own), rules(own), frame(own)], "Save", async (typed) => {
    const texts = Object.fromEntries(["company", "address", "title", "number", "hours", "website"].map((name) => [name, typed.text(name)]));
    const settings = Object.entries(typed.settings(own.settings)).filter(([name, value]) => value !== "" || name in own.details.settings);
    const details = {
      ...texts,
      contact: { name: typed.text("name"), title: typed.text("job"), phone: typed.text("phone"), email: typed.text("email") },
      settings: { ...own.details.settings, ...Object.fromEntries(settings) },
    };

    const days = typed.given("days");
    await act("set-company", { details, notice: days && { days: Number(days), citation: typed.text("citation") } });
    const reworded = own.frame_lines.map((old, at) => ({ old, new: typed.text(`frame-${at}`) })).filter((line) => line.new !== line.old.trim());
    if (reworded.length > 0) await act("reword-frame", reworded);
    toast("The company's details are saved.");
    show("#/");
  });

  return el("div", { class: "screen narrow" }, el("h1", {}, "Company"), el("p", { class: "lede" }, "Letters, notices and page headers print these details."), saving);
}
