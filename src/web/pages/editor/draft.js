// Saves a sheet's edits one after another, and remembers them for undo.

import { act } from "../api.js";

/** Typing in one place with no pause longer than this is undone as one step. */
const ONE_STEP_MS = 1500;

export class Draft {
  /** Earlier texts of the file. Null is the sheet before it was in the filing. @type {(string | null)[]} */
  undone = [];
  /** @type {(string | null)[]} */
  done = [];
  lastTyped = { place: "", at: 0 };
  /** @type {Promise<unknown>} */
  queue = Promise.resolve();
  waiting = 0;

  /** @param {{filing: string, sheet: string}} of @param {SheetView} view */
  constructor(of, view) {
    this.of = of;
    this.view = view;
  }

  /**
   * Runs `work` once all earlier work has ended, so that each edit starts from the one before.
   * @template T
   * @param {() => Promise<T>} work
   */
  inTurn(work) {
    this.waiting += 1;
    const result = this.queue.then(work).finally(() => (this.waiting -= 1));
    this.queue = result.catch(() => {});
    return result;
  }

  get state() {
    return this.view.is_drafted ? this.view.source : null;
  }

  /** @param {{typed: Typing} | {restored: string | null}} edit */
  async send(edit) {
    this.view = await act("edit-sheet", { ...this.of, seen: this.view.source, edit });
    // The steps so far lead to a text that is no longer the sheet's.
    if (this.view.conflict) this.done = this.undone = [];
    return this.view;
  }

  /** @param {{typed: Typing} | {restored: string}} edit */
  async apply(edit) {
    const before = this.state;
    await this.send(edit);
    if (this.state === before || this.view.conflict) return;

    const place = "typed" in edit && edit.typed.kind === "words" ? `${edit.typed.slot} ${edit.typed.cell}` : "";
    const goesOn = place !== "" && place === this.lastTyped.place && Date.now() - this.lastTyped.at < ONE_STEP_MS;
    this.lastTyped = { place, at: Date.now() };
    this.done = goesOn ? this.done : [...this.done, before];
    this.undone = [];
  }

  /** @param {"done" | "undone"} from The list to take a step from. */
  async step(from) {
    const [before, target] = [this.state, this[from].at(-1)];
    if (target === undefined) return;
    await this.send({ restored: target });
    if (this.view.conflict) return;

    const to = from === "done" ? "undone" : "done";
    this[from] = this[from].slice(0, -1);
    this[to] = [...this[to], before];
    this.lastTyped = { place: "", at: 0 };
  }

  /** After something other than typing has changed the sheet. */
  async reload() {
    const before = this.state;
    this.view = await act("open-sheet", this.of);
    if (this.state !== before) this.done = [...this.done, before];
  }
}
