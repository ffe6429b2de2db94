// Labelled fields, and forms, buttons and dialogs that show a refusal where it arose.

import { Refused } from "./api.js";
import { callout, el, fill, inWords, readable } from "./dom.js";

let fieldsMade = 0;

/** @param {string} label @param {HTMLElement} control @param {string} [hint] */
function labelled(label, control, hint) {
  fieldsMade += 1;
  control.id = `field-${fieldsMade}`;
  const note = hint !== undefined && el("small", { id: `${control.id}-hint` }, hint);
  if (note) control.setAttribute("aria-describedby", note.id);
  return el("div", { class: "field" }, el("label", { for: control.id }, label), control, note);
}

/** @param {string} label @param {string} name @param {Record<string, string | boolean | undefined> & {hint?: string}} [options] */
export function field(label, name, { hint, ...attributes } = {}) {
  return labelled(label, el("input", { name, autocomplete: "off", ...attributes }), hint);
}

/** @param {string} label @param {string} name @param {string} hint */
export function lines(label, name, hint) {
  return labelled(label, el("textarea", { name, rows: "4" }), hint);
}

/** @param {string} label @param {string} name @param {Record<string, string>} choices Words by value. @param {{value?: string, hint?: string}} [options] */
export function select(label, name, choices, { value, hint } = {}) {
  // An object lists its numbers first, and "not given" belongs at the top.
  const entries = Object.entries(choices).toSorted(([a], [b]) => Number(b === "") - Number(a === ""));
  const options = entries.map(([own, words]) => el("option", { value: own, selected: own === value }, words));
  return labelled(label, el("select", { name }, options), hint);
}

/** @param {string} label @param {string} name @param {string} [value] */
export function checkbox(label, name, value = "yes") {
  return el("label", { class: "check" }, el("input", { type: "checkbox", name, value }), label);
}

/** @param {string} legend @param {string} name @param {Record<string, string>} choices */
export function checkboxes(legend, name, choices) {
  return el("fieldset", {}, el("legend", {}, legend), Object.entries(choices).map(([value, words]) => checkbox(words, name, value)));
}

/** A field named "file" for a tariff's document, which may be dropped on it. */
export function dropZone() {
  const input = el("input", { id: "document", type: "file", name: "file", required: true, accept: ".pdf,.docx,.md,.txt" });
  const zone = el("div", { class: "drop" }, el("label", { for: "document" }, "Drop a PDF or Word file here"), input);

  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if (event.dataTransfer?.files.length) input.files = event.dataTransfer.files;
  });
  return zone;
}

/** Fields side by side. @param {...Child} fields */
export function pair(...fields) {
  return el("div", { class: "pair" }, fields);
}

/** @param {SettingField[]} settings @param {Record<string, string>} values @param {string} blank What leaving one out means. */
export function settingFields(settings, values, blank) {
  return settings.map(({ name, about, values: allowed, required }) => {
    const label = inWords(name) + (required ? " (required)" : "");
    const options = { value: values[name] ?? "", hint: about };
    const choices = { "": blank, ...Object.fromEntries(allowed.map((own) => [own, own])) };
    return allowed.length > 0 ? select(label, `setting-${name}`, choices, options) : field(label, `setting-${name}`, options);
  });
}

/** What was typed in a form. */
export class Typed {
  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.data = new FormData(form);
  }

  /** @param {string} name */
  text(name) {
    const value = this.data.get(name);
    return typeof value === "string" ? value.trim() : "";
  }

  /** @param {string} name */
  given(name) {
    return this.text(name) || null;
  }

  /** @param {string} name */
  all(name) {
    return this.data.getAll(name).map(String);
  }

  /** @param {string} name */
  file(name) {
    return /** @type {File} */ (this.data.get(name));
  }

  /** @param {SettingField[]} fields */
  settings(fields) {
    return Object.fromEntries(fields.map(({ name }) => [name, this.text(`setting-${name}`)]));
  }
}

/** @param {unknown} error */
export function refusalText(error) {
  if (!(error instanceof Refused)) return `Something went wrong in this page: ${error}`;
  const { message, remedy, place } = error.refusal;
  return `${readable(`${message} ${remedy}`)}${place ? ` (${place.file}, line ${place.line})` : ""}`;
}

/**
 * @param {(Child | Child[])[]} fields
 * @param {string} action The words on its button.
 * @param {(typed: Typed) => Promise<unknown>} onSubmit
 * @param {...Child} others More buttons.
 */
export function form(fields, action, onSubmit, ...others) {
  const send = el("button", { class: "primary" }, action);
  const trouble = el("div");
  const own = el("form", {}, fields.flat(), trouble, el("div", { class: "row" }, send, others));
  let isSending = false;

  own.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isSending) return;
    isSending = true;
    fill(trouble);
    await onSubmit(new Typed(own)).catch((error) => fill(trouble, callout("error", refusalText(error))));
    isSending = false;
  });
  return own;
}

/** @param {string} words @param {() => unknown} onClick @param {string} [look] */
export function button(words, onClick, look = "") {
  const own = el("button", { type: "button", class: look }, words);
  let isWorking = false;

  own.addEventListener("click", async () => {
    if (isWorking) return;
    isWorking = true;
    try {
      await onClick();
    } catch (error) {
      ask("That could not be done", [el("p", {}, refusalText(error))]);
    }
    isWorking = false;
  });
  return own;
}

/** @param {string} words @param {string} href @param {string} [look] */
export function linkButton(words, href, look = "") {
  return el("a", { class: `button ${look}`, href }, words);
}

/**
 * Does `work`, and if the workbench wants it confirmed, shows why and does it again once staff have.
 * @param {(isConfirmed: boolean) => Promise<unknown>} work
 */
export async function confirming(work) {
  try {
    await work(false);
  } catch (error) {
    const step = error instanceof Refused ? error.refusal.step : null;
    if (!(error instanceof Refused && step && typeof step === "object" && "give" in step && step.give.includes("yes"))) throw error;
    ask("Are you sure?", [callout("warning", readable(error.message))], "Yes, I mean it", () => work(true));
  }
}

/**
 * Opens a dialog, which closes once `onSubmit` has succeeded. With no `onSubmit`, it only tells.
 * @param {string} title @param {(Child | Child[])[]} fields @param {string} [action] @param {(typed: Typed) => Promise<unknown>} [onSubmit]
 */
export function ask(title, fields, action = "Close", onSubmit) {
  const dialog = el("dialog", { "aria-label": title }, el("h2", {}, title));
  const submit = async (/** @type {Typed} */ typed) => {
    await onSubmit?.(typed);
    dialog.close();
  };

  dialog.append(form(fields, action, submit, onSubmit && button("Cancel", () => dialog.close())));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
