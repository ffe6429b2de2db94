// Builds the page's elements. Users' words only ever become text nodes.

const TOAST_MS = 7000;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined>} [attributes] One that is false or undefined is left out.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} parent @param {...(Child | Child[])} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat().filter((child) => child !== false && child !== null && child !== undefined));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * A sheet as the workbench has set it, with all its text escaped. The page allows no styles in
 * markup, so each is put on its element from here.
 * @param {string} html
 */
export function setMarkup(html) {
  const holder = el("template");
  holder.innerHTML = html.replaceAll(' style="', ' data-style="');
  const content = document.importNode(holder.content, true);
  for (const styled of content.querySelectorAll("[data-style]")) applyStyle(styled);
  return content;
}

/** @param {Element} element */
export function applyStyle(element) {
  if (element instanceof HTMLElement) element.style.cssText = element.dataset.style ?? "";
}

/** @param {string} title @param {...(Child | Child[])} children */
export function card(title, ...children) {
  return el("section", { class: "card", "aria-label": title }, el("h2", {}, title), ...children);
}

/** @param {"" | "error" | "warning" | "good"} tone @param {string} text @param {...Child} actions */
export function callout(tone, text, ...actions) {
  return el("div", { class: `callout ${tone}`, role: tone === "error" && "alert" }, el("p", {}, text), ...actions);
}

/** @param {string} tone @param {string} [text] */
export function badge(tone, text = tone.replaceAll("-", " ")) {
  return el("span", { class: `badge ${tone}` }, text);
}

/** @param {string} text */
export function quiet(text) {
  return el("p", { class: "quiet" }, text);
}

/** A list, or a sentence if there is nothing in it. @param {Node[]} entries @param {string} otherwise */
export function items(entries, otherwise) {
  return entries.length > 0 ? el("ul", { class: "items" }, entries) : quiet(otherwise);
}

/** @param {string[]} titles @param {string[][]} rows */
export function table(titles, rows) {
  const head = el("tr", {}, titles.map((title) => el("th", { scope: "col" }, title)));
  const body = rows.map((cells) => el("tr", {}, cells.map((cell) => el("td", {}, cell))));
  return el("div", { class: "long", tabindex: "0" }, el("table", { class: "data" }, el("thead", {}, head), el("tbody", {}, body)));
}

/** @param {string} text */
export function toast(text) {
  const note = el("p", {}, text);
  byId("toasts").append(note);
  setTimeout(() => note.remove(), TOAST_MS);
}

/** "1 sheet", "2 sheets". @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
}

/** 2019-07-01 as July 1, 2019. @param {string} day */
export function longDate(day) {
  return new Date(`${day}T00:00Z`).toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });
}

/** A message without the marks that set off a name in a terminal, and with its dates in words. @param {string} message */
export function readable(message) {
  return message.replaceAll(/`([^`]*)`/g, (_, name) => name.replaceAll(/(?<=[a-z])_(?=[a-z])/g, " ")).replaceAll(/\b\d{4}-[01]\d-[0-3]\d\b/g, longDate);
}

/** "customer_notice" as "Customer notice". @param {string} name */
export function inWords(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll(/[-_]/g, " ");
}
