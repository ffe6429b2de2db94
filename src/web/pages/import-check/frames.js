// Each kind of header and footer as it is on file, beside what its next revision will print.

import { callout, card, count, el, quiet } from "../dom.js";
import { button } from "../forms.js";
import { borrow, teach } from "./teaching.js";

/** The space above and below the lines of a header or footer, in points. */
const PADDING = 8;
/** In a box as tall as the type size, the baseline is this far down. */
const BASELINE = 0.85;

/** @param {FrameKind} kind */
export function kindCard(kind) {
  const others = kind.sheets.length - 1;
  const pointAt = (/** @type {number} */ line, /** @type {number} */ start, /** @type {string} */ words) => teach(kind, line, start, words);
  return card(
    others > 0 ? `${kind.name}, and ${count(others, "sheet")} like it` : kind.name,
    kind.faults.map((fault) => callout("warning", fault)),
    el(
      "div",
      { class: "frames" },
      el("div", {}, el("h3", {}, "On file"), frame(kind.on_file, kind.paper, pointAt)),
      el("div", {}, el("h3", {}, "Next revision"), frame(kind.next, kind.paper)),
    ),
    kind.faults.length > 0 && el("p", {}, button("Give it another sheet's header and footer…", () => borrow(kind), "small")),
  );
}

/** @typedef {(line: number, start: number, words: string) => void} Pointer */

/** @param {FrameLine[]} lines @param {[number, number]} paper @param {Pointer} [pointAt] */
function frame(lines, [width, height], pointAt) {
  if (lines.length === 0) return quiet("This page has no header or footer.");

  const numbered = lines.map((line, at) => ({ line, at }));
  const header = numbered.filter(({ line }) => line.y <= height / 2);
  const footer = numbered.filter(({ line }) => line.y > height / 2);
  const text = el("p", { class: "text" }, "The sheet's text");
  return el("div", { class: "frame" }, band(header, width, pointAt), text, band(footer, width, pointAt));
}

/** @param {{line: FrameLine, at: number}[]} lines @param {number} paperWidth @param {Pointer} [pointAt] */
function band(lines, paperWidth, pointAt) {
  if (lines.length === 0) return null;
  const top = Math.min(...lines.map(({ line }) => line.y - line.size)) - PADDING;
  const bottom = Math.max(...lines.map(({ line }) => line.y)) + PADDING;

  const placed = lines.map(({ line, at }) => {
    const looks = [line.align, line.typeface, line.bold && "bold", line.italic && "italic", line.underline && "underline"];
    const words = stretches(line, pointAt && ((start, text) => pointAt(at, start, text)));
    const element = el("span", { class: ["line", ...looks].filter(Boolean).join(" ") }, words);
    return measured(element, { x: line.x, y: line.y - BASELINE * line.size - top, size: line.size });
  });
  return measured(el("div", { class: "band" }, placed), { paper: paperWidth, height: bottom - top });
}

/** @param {HTMLElement} element @param {Record<string, number>} lengths */
function measured(element, lengths) {
  for (const [name, length] of Object.entries(lengths)) element.style.setProperty(`--${name}`, String(length));
  return element;
}

/**
 * A value is pointed at whole, and fixed words one at a time.
 * @param {FrameLine} line @param {(start: number, words: string) => void} [pointAt]
 */
function stretches(line, pointAt) {
  const elements = [];
  let start = 0;
  for (const { text, meaning, changes } of line.parts) {
    for (const words of meaning === null && pointAt ? text.split(/(\s+)/) : [text]) {
      const element = el(changes ? "mark" : "span", { title: meaning ?? undefined }, words);
      if (pointAt && words.trim() !== "") makePointable(element, pointAt.bind(null, start, words));
      elements.push(element);
      start += words.length;
    }
  }
  return elements;
}

/** @param {HTMLElement} element @param {() => void} onPoint */
function makePointable(element, onPoint) {
  element.setAttribute("role", "button");
  element.tabIndex = 0;
  element.addEventListener("click", onPoint);
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onPoint();
  });
}
