// Turns keys, clicks and pastes on the page into edits, and draws what comes back.

import { spotOf } from "./page.js";
import { isBlank, wordsOf } from "./words.js";

/** Long enough to take a burst of keys as one edit, and too short to notice. */
const PAUSE_MS = 30;

export class Typist {
  /** The paragraphs and cells whose words have not been sent yet. @type {Set<HTMLElement>} */
  unsent = new Set();
  /** The last place that had the caret, which the buttons act on. @type {Spot | null} */
  spot = null;
  timer = 0;
  isComposing = false;

  /**
   * @param {import("./page.js").Page} page @param {import("./draft.js").Draft} draft
   * @param {{onWorking: () => void, onSettled: () => void, onFailure: (error: unknown) => void}} listener
   */
  constructor(page, draft, listener) {
    this.page = page;
    this.draft = draft;
    this.listener = listener;

    const { element } = page;
    element.addEventListener("focusin", ({ target }) => this.entered(target));
    element.addEventListener("focusout", ({ target }) => this.left(target));
    element.addEventListener("input", ({ target }) => this.typed(target));
    element.addEventListener("keydown", (event) => this.pressed(event));
    element.addEventListener("paste", (event) => this.pasted(event));
    element.addEventListener("compositionstart", () => (this.isComposing = true));
    element.addEventListener("compositionend", ({ target }) => {
      this.isComposing = false;
      this.typed(target);
    });
  }

  get isSaved() {
    return this.unsent.size === 0 && this.draft.waiting === 0;
  }

  /** @param {EventTarget | null} target */
  entered(target) {
    if (!(target instanceof HTMLElement)) return;
    this.spot = spotOf(target) ?? this.spot;
    // A window that gets its focus back must not lose its caret, nor an edit that is on its way.
    if (!this.page.isDrawing && !target.hasAttribute("data-open")) this.page.openForTyping(target);
    target.setAttribute("data-open", "");
    this.listener.onSettled();
  }

  /** @param {EventTarget | null} target */
  left(target) {
    if (this.page.isDrawing || !(target instanceof HTMLElement) || !document.hasFocus()) return;
    if (!spotOf(target) && isBlank(target)) setTimeout(() => target.remove());
    else if (this.unsent.has(target)) setTimeout(() => this.flush());
  }

  /** @param {EventTarget | null} target */
  typed(target) {
    if (!(target instanceof HTMLElement)) return;
    this.unsent.add(target);
    this.listener.onWorking();
    clearTimeout(this.timer);
    if (!this.isComposing) this.timer = setTimeout(() => this.flush(), PAUSE_MS);
  }

  /** Sends what has been typed, and then runs `more` before any later edit. @param {() => Promise<unknown>} [more] */
  async flush(more) {
    this.listener.onWorking();
    try {
      await this.draft.inTurn(async () => {
        for (const element of Array.from(this.unsent)) await this.send(element);
        await more?.();
      });
      this.listener.onSettled();
    } catch (error) {
      this.listener.onFailure(error);
    }
  }

  /** @param {HTMLElement} element */
  async send(element) {
    const [spot, words] = [spotOf(element), wordsOf(element)];
    const isParagraph = !spot || !this.draft.view.slots[spot.slot]?.is_row;
    // An empty paragraph is removed only once staff have left it, since they may be about to retype it.
    if (isParagraph && isBlank(element) && element === this.page.active) return;

    this.unsent.delete(element);
    const after = element.dataset.after ? Number(element.dataset.after) : null;
    const slotsBefore = this.draft.view.slots.length;
    try {
      await this.draft.apply({ typed: spot ? { kind: "words", ...spot, words } : { kind: "add-paragraph", after, words } });
    } catch (error) {
      this.unsent.add(element);
      throw error;
    }

    const at = spot?.slot ?? this.slotAfterBlock(after);
    this.redraw(element, { slot: at, cell: spot?.cell ?? 0 }, this.draft.view.slots.length - slotsBefore);
  }

  /** The slot that a paragraph takes when it is added after `slot`, or after the table that `slot` is in. @param {number | null} slot */
  slotAfterBlock(slot) {
    const table = this.page.element.querySelector(`[data-slot="${slot}"]`)?.closest("table");
    return (spotOf([...(table?.querySelectorAll("[data-slot]") ?? [])].at(-1) ?? null)?.slot ?? slot ?? -1) + 1;
  }

  /**
   * @param {HTMLElement} edited @param {Spot} editedAt
   * @param {number} grown How many slots the edit added or took away.
   */
  redraw(edited, editedAt, grown) {
    const { page, draft } = this;
    if (draft.view.conflict) {
      this.unsent.clear();
      return page.draw(draft.view, null);
    }

    /** Where an element of the old page belongs on the new one. @param {HTMLElement} element */
    const placeOf = (element) => {
      const own = element === edited ? editedAt : spotOf(element);
      return own && element !== edited && own.slot >= editedAt.slot ? { ...own, slot: own.slot + grown } : own;
    };
    const { active } = page;
    const waiting = [...this.unsent].filter((element) => element !== active);
    // Drawing now would take away words that are still to be sent. The last of them draws the page.
    if (waiting.length > 0 || (active && !placeOf(active)) || this.isComposing) {
      for (const element of [edited, ...waiting, active].filter((own) => own !== null)) this.relabel(element, placeOf(element), editedAt, grown);
      page.view = draft.view;
      return undefined;
    }

    const hasMore = active !== null && this.unsent.delete(active);
    page.draw(draft.view, active, active && placeOf(active));
    page.active?.setAttribute("data-open", "");
    if (hasMore && page.active) this.unsent.add(page.active);
    return undefined;
  }

  /**
   * Gives an element that stays on the old page its place on the new one.
   * @param {HTMLElement} element @param {Spot | null} place @param {Spot} editedAt @param {number} grown
   */
  relabel(element, place, editedAt, grown) {
    if (place) Object.assign(element.dataset, { slot: place.slot, cell: place.cell });
    else if (Number(element.dataset.after) > editedAt.slot) element.dataset.after = String(Number(element.dataset.after) + grown);
  }

  /**
   * Makes an edit that is not typing, and draws the page afresh.
   * @param {() => Promise<unknown>} edit @param {(spot: Spot) => Spot} [next] Where the caret goes.
   */
  restructure(edit, next = (spot) => spot) {
    return this.flush(async () => {
      await edit();
      this.unsent.clear();
      this.page.draw(this.draft.view, null);
      if (this.spot) this.page.goTo(next(this.spot));
    });
  }

  addParagraph() {
    return this.flush(async () => this.page.addUnwritten(this.spot?.slot ?? (this.draft.view.slots.length > 0 ? this.draft.view.slots.length - 1 : null)));
  }

  addRow() {
    return this.restructure(() => this.atSpot((spot) => ({ kind: "add-row", after: spot.slot })), ({ slot }) => ({ slot: slot + 1, cell: 0 }));
  }

  remove() {
    return this.restructure(() => this.atSpot(({ slot }) => ({ kind: "remove", slot })), ({ slot, cell }) => ({ slot: slot - 1, cell }));
  }

  /** @param {(spot: Spot) => Typing} edit */
  async atSpot(edit) {
    if (this.spot) await this.draft.apply({ typed: edit(this.spot) });
  }

  /** @param {"done" | "undone"} from */
  step(from) {
    return this.restructure(() => this.draft.step(from));
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    const { active } = this.page;
    const isCommand = event.ctrlKey || event.metaKey;
    const isRow = this.draft.view.slots[spotOf(active)?.slot ?? -1]?.is_row;
    if (!active || event.isComposing) return;

    if (isCommand && ["z", "y"].includes(event.key.toLowerCase())) this.step(event.key.toLowerCase() === "y" || event.shiftKey ? "undone" : "done");
    else if (event.key === "Enter" && isRow && isCommand) this.addRow();
    else if (event.key === "Enter" && isRow && !event.shiftKey && this.spot) this.page.goTo({ ...this.spot, slot: this.spot.slot + 1 });
    else if (event.key === "Enter" && !event.shiftKey) this.breakParagraph(active);
    else if (event.key === "Backspace" && !isRow && isBlank(active) && spotOf(active)) this.remove();
    else if (event.key === "Escape") active.blur();
    else return;
    event.preventDefault();
  }

  /** Starts a new paragraph at once, so that the next key goes into it. It takes the words after the caret. @param {HTMLElement} paragraph */
  breakParagraph(paragraph) {
    const [selection, spot] = [getSelection(), spotOf(paragraph)];
    if (isBlank(paragraph) || !selection?.focusNode) return;
    if (!spot) return void this.addParagraph();

    const rest = new Range();
    rest.setStart(selection.focusNode, selection.focusOffset);
    rest.setEnd(paragraph, paragraph.childNodes.length);
    const moved = rest.extractContents();
    this.page.addUnwritten(spot.slot);
    if (isBlank(moved) || !this.page.active) return;

    this.page.active.append(moved);
    this.typed(paragraph);
    this.typed(this.page.active);
  }

  /** Only text is pasted. Several cells or lines go to the workbench, which knows tables. @param {ClipboardEvent} event */
  pasted(event) {
    event.preventDefault();
    const text = (event.clipboardData?.getData("text/plain") ?? "").replace(/[\r\n]+$/, "");
    if (/[\t\n]/.test(text) && this.spot) this.restructure(() => this.atSpot((spot) => ({ kind: "paste", ...spot, text })));
    else document.execCommand("insertText", false, text.replaceAll(/\s+/g, " "));
  }
}
