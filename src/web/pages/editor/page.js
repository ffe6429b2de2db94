// The sheet on the screen. It is drawn again after every edit, without disturbing the words being typed.

import { applyStyle, el, setMarkup } from "../dom.js";
import { focusAtEnd, nodesOf } from "./words.js";

const TEXT_TAGS = "p, h2, h3, h4, h5, h6";

/** @param {EventTarget | null} element @returns {Spot | null} */
export function spotOf(element) {
  const isSpot = element instanceof HTMLElement && element.dataset.slot !== undefined;
  return isSpot ? { slot: Number(element.dataset.slot), cell: Number(element.dataset.cell) } : null;
}

/** @param {ParentNode} within @param {Spot} spot @returns {HTMLElement | null} */
export function elementAt(within, { slot, cell }) {
  return within.querySelector(`[data-slot="${slot}"][data-cell="${cell}"]`);
}

/** The page of `view`, with each paragraph and cell ready to be typed in. @param {SheetView} view */
function prepared(view) {
  const page = setMarkup(view.page);
  const byLine = new Map([...page.querySelectorAll("[data-line]")].map((line) => [Number(line.getAttribute("data-line")), line]));

  for (const [at, slot] of view.slots.entries()) {
    const line = slot.is_picture ? undefined : byLine.get(slot.line);
    if (slot.is_row && slot.cells.every((cell) => cell.length === 0)) line?.classList.add("blank-row");

    for (const element of line?.querySelectorAll(slot.is_row ? "[data-cell]" : TEXT_TAGS) ?? []) {
      const cell = element.getAttribute("data-cell") ?? "0";
      const name = slot.is_row ? `Column ${Number(cell) + 1} of a table row` : "Paragraph";
      const attributes = { "data-slot": String(at), "data-cell": cell, contenteditable: "true", role: "textbox", "aria-label": name };
      for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    }
  }
  return page;
}

/**
 * Makes `old` like `fresh` by changing only what differs. The element `kept` keeps its own words.
 * @param {Node} old @param {Node} fresh @param {Element | null} kept
 */
function patchChildren(old, fresh, kept) {
  const wanted = [...fresh.childNodes];
  for (const extra of [...old.childNodes].slice(wanted.length)) extra.remove();

  for (const [at, child] of wanted.entries()) {
    const own = old.childNodes[at];
    if (!own) old.appendChild(child);
    else if (!(own instanceof Element && child instanceof Element && own.tagName === child.tagName)) own.replaceWith(child);
    else patchElement(own, child, kept);
  }
}

/** @param {Element} own @param {Element} fresh @param {Element | null} kept */
function patchElement(own, fresh, kept) {
  for (const name of own.getAttributeNames()) if (!fresh.hasAttribute(name) && name !== "style") own.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (name !== "style" && own.getAttribute(name) !== value) own.setAttribute(name, value);
  applyStyle(own);
  if (own !== kept) patchChildren(own, fresh, kept);
}

/** Where `element` stands below `root`, as text that can be compared. @param {Node} root @param {Node | null} element */
function pathTo(root, element) {
  let path = "";
  for (let node = element; node?.parentNode && node !== root; node = node.parentNode) {
    path = `/${node.nodeName}${[...node.parentNode.childNodes].findIndex((other) => other === node)}${path}`;
  }
  return path;
}

export class Page {
  element = el("div", { class: "sheet-view" });
  /** Focus that moves while the page is drawn is no act of staff's. */
  isDrawing = false;
  /** @type {SheetView} */
  view;

  /** @param {SheetView} view */
  constructor(view) {
    this.view = view;
    this.element.append(prepared(view));
  }

  /** The paragraph or cell that has the caret. */
  get active() {
    const focused = document.activeElement;
    return focused instanceof HTMLElement && focused.isContentEditable && this.element.contains(focused) ? focused : null;
  }

  /** Puts the sheet's own words in `element`, without the leaders and symbols that printing adds. @param {HTMLElement} element */
  openForTyping(element) {
    const spot = spotOf(element);
    if (spot) element.replaceChildren(...nodesOf(this.view.slots[spot.slot]?.cells[spot.cell] ?? []));
  }

  /**
   * Draws `view`. The words and the caret of `typing` stay as they are, in the paragraph or cell at `spot`.
   * @param {SheetView} view @param {HTMLElement | null} typing @param {Spot | null} [spot]
   */
  draw(view, typing, spot = spotOf(typing)) {
    const fresh = prepared(view);
    const successor = spot && elementAt(fresh, spot);
    this.view = view;
    this.isDrawing = true;

    if (!typing || !successor) this.element.replaceChildren(fresh);
    else if (pathTo(fresh, successor) === pathTo(this.element, typing) && spotOf(typing)) patchChildren(this.element, fresh, typing);
    else this.transplant(typing, successor, fresh);
    this.isDrawing = false;
  }

  /** For a paragraph that has moved, or has become another kind. @param {HTMLElement} typing @param {HTMLElement} successor @param {Node} fresh */
  transplant(typing, successor, fresh) {
    const selection = getSelection();
    const caret = { node: selection?.focusNode, offset: selection?.focusOffset };
    successor.replaceChildren(...typing.childNodes);
    this.element.replaceChildren(fresh);

    if (caret.node && successor.contains(caret.node)) {
      successor.focus({ preventScroll: true });
      selection?.collapse(caret.node, caret.offset);
    } else {
      focusAtEnd(successor);
    }
  }

  /** Moves the caret to `spot`, or to the nearest place before it. @param {Spot} spot */
  goTo(spot) {
    const all = [...this.element.querySelectorAll("[data-slot]")];
    const target = elementAt(this.element, spot) ?? all.findLast((own) => (spotOf(own)?.slot ?? 0) <= spot.slot) ?? all[0];
    if (target instanceof HTMLElement) focusAtEnd(target);
  }

  /**
   * Adds an empty paragraph to type in. It is only on the screen until it has words.
   * @param {number | null} after A slot, or none for the top.
   */
  addUnwritten(after) {
    const unwritten = el("p", { class: "unwritten", contenteditable: "true", role: "textbox", "aria-label": "New paragraph", "data-after": String(after ?? "") });
    const line = after === null ? null : this.element.querySelector(`[data-slot="${after}"]`)?.closest("[data-line]");
    const block = line?.closest("table")?.parentElement ?? line;

    if (block) block.after(unwritten);
    else this.element.querySelector("header")?.after(unwritten);
    unwritten.focus();
  }
}
