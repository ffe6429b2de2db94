// Words with their emphasis, to and from the elements that staff type in.

import { el } from "../dom.js";

/** Each kind of emphasis, with the tags that browsers give it. The first is the one that we write. */
const TAGS = /** @type {const} */ ([
  ["bold", ["b", "strong"]],
  ["italic", ["i", "em"]],
  ["underline", ["u"]],
  ["raised", ["sup"]],
  ["lowered", ["sub"]],
]);

/** @param {StyledText[]} words */
export function nodesOf(words) {
  return words.map((run) => {
    const pieces = run.text.split("\n").flatMap((line, at) => (at > 0 ? [el("br"), line] : [line]));
    const plain = new DocumentFragment();
    plain.append(...pieces);
    return TAGS.reduce((inner, [style, [tag]]) => (run[style] ? el(tag, {}, inner) : inner), /** @type {Node} */ (plain));
  });
}

/**
 * @param {Node} node
 * @param {Omit<StyledText, "text">} [around] The emphasis of the elements that it is in.
 * @returns {StyledText[]}
 */
export function wordsOf(node, around = { bold: false, italic: false, underline: false, raised: false, lowered: false }) {
  return [...node.childNodes].flatMap((child) => {
    const tag = child.nodeName.toLowerCase();
    if (child instanceof Text) return [{ ...around, text: child.data }];
    if (tag === "br") return [{ ...around, text: "\n" }];

    const own = { ...around };
    for (const [style, tags] of TAGS) own[style] ||= tags.some((name) => name === tag);
    return wordsOf(child, own);
  });
}

/** @param {Node} node */
export function isBlank(node) {
  return (node.textContent ?? "").trim() === "";
}

/** @param {HTMLElement} element */
export function focusAtEnd(element) {
  element.focus();
  getSelection()?.selectAllChildren(element);
  getSelection()?.collapseToEnd();
}
