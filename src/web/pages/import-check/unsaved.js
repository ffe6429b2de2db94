// Saving one card draws the whole screen again. What staff have typed in the others must outlive that.

import { session } from "../api.js";

/** By tariff, the words of the card, and field. @type {Map<string, string>} */
const unsaved = new Map();

/** @param {Element} cards @returns {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
function fieldsOf(cards) {
  return cards.querySelectorAll("input[name], select[name]");
}

/** Gives the fields of `cards` what was typed in them and not yet saved. @param {HTMLElement} cards */
export function keepingTyped(cards) {
  for (const field of fieldsOf(cards)) {
    const key = JSON.stringify([session.tariff, field.closest(".card")?.textContent, field.name]);
    field.value = unsaved.get(key) ?? field.value;
    field.addEventListener("input", () => unsaved.set(key, field.value));
    field.form?.addEventListener("submit", () => unsaved.delete(key));
  }
  return cards;
}
