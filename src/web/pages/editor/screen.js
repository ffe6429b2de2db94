// Editing a sheet on its page.

import { act } from "../api.js";
import { callout, card, el, fill, items, quiet } from "../dom.js";
import { findingItems } from "../findings.js";
import { ask, button, linkButton, refusalText } from "../forms.js";
import { route } from "../routes.js";
import { changeCards } from "./changes.js";
import { Draft } from "./draft.js";
import { Page } from "./page.js";
import { Typist } from "./typing.js";

/** The whole tariff is checked only when typing pauses for this long. */
const CHECK_PAUSE_MS = 500;
/** From this share of its room on, a page is shown as nearly full. */
const NEARLY_FULL = 0.95;
const HINT = "Click a paragraph or a cell, and type. Enter starts a new paragraph, and you can paste cells from Excel.";

class Editor {
  banner = el("div");
  status = el("span", { class: "saved", role: "status" });
  meter = el("meter", { max: "1.1", high: String(NEARLY_FULL), optimum: "0", "aria-label": "How full the page is" });
  fullness = el("span", { class: "quiet" });
  changes = el("div");
  findings = el("div");
  checkTimer = 0;
  /** The view that is drawn beside the page. @type {SheetView | null} */
  shown = null;

  /** @param {{filing: string, sheet: string}} of @param {SheetView} view */
  constructor(of, view) {
    this.of = of;
    this.page = new Page(view);
    this.draft = new Draft(of, view);
    this.typist = new Typist(this.page, this.draft, {
      onWorking: () => (this.status.textContent = "Saving…"),
      onSettled: () => this.settled(),
      onFailure: (error) => this.failed(error),
    });

    const { typist } = this;
    this.buttons = {
      undo: button("Undo", () => typist.step("done"), "small"),
      redo: button("Redo", () => typist.step("undone"), "small"),
      paragraph: button("Add paragraph", () => typist.addParagraph(), "small"),
      row: button("Add row", () => typist.addRow(), "small"),
      remove: button("Remove paragraph", () => typist.remove(), "small"),
    };
    this.element = this.build(view);
    this.settled();
  }

  /** @param {SheetView} view */
  build({ designation, is_derived: isDerived }) {
    const emphasis = ["Bold", "Italic", "Underline"].map((name) => button(name, () => document.execCommand(name.toLowerCase()), "small"));
    const editing = el("div", { class: "row", role: "toolbar", "aria-label": "Editing" }, Object.values(this.buttons), emphasis, button("More…", () => this.askMore(), "small"));
    // A click on a tool leaves the caret where it is.
    editing.addEventListener("mousedown", (event) => event.preventDefault());

    const back = linkButton("Back to the filing", route(["filing", this.of.filing]), "small primary");
    back.addEventListener("click", async (event) => {
      event.preventDefault();
      await this.typist.flush();
      if (this.typist.isSaved) location.hash = back.hash;
    });

    const tools = el("div", { class: "tools" }, back, el("h1", {}, designation), !isDerived && editing, this.status);
    const desk = el("div", { class: "desk" }, quiet(isDerived ? "The tool writes this sheet from the rest of the tariff." : HINT), this.banner, this.page.element);
    const room = el("p", { class: "fullness" }, this.meter, this.fullness);
    return el("div", { class: "editor" }, tools, desk, el("aside", { class: "beside", "aria-label": "Changes and findings" }, room, this.changes, this.findings));
  }

  /** Runs a change that is not typing, and throws if it is refused. @param {() => Promise<unknown>} change */
  async changing(change) {
    await this.typist.flush();
    await change();
    await this.typist.restructure(() => this.draft.reload());
  }

  askMore() {
    /** @param {string} step */
    const doing = (step) => () => this.changing(() => act("remedy", { ...this.of, step })).then(() => document.querySelector("dialog")?.close());
    const choices = [button("Leave it reserved for future use", doing("reserve")), button("Cancel it, so that it leaves the tariff", doing("cancel"))];
    ask("The whole sheet", [el("p", { class: "row" }, choices)]);
  }

  settled() {
    const { draft, typist, buttons } = this;
    const { view } = draft;
    const slot = view.slots[typist.spot?.slot ?? -1];
    buttons.undo.disabled = draft.done.length === 0;
    buttons.redo.disabled = draft.undone.length === 0;
    buttons.row.disabled = !slot?.is_row;
    buttons.remove.disabled = !slot;
    buttons.remove.textContent = slot?.is_row ? "Remove row" : "Remove paragraph";
    if (typist.isSaved) this.status.textContent = view.is_drafted ? "Saved" : "Not changed yet";
    if (view === this.shown) return;

    this.shown = view;
    this.meter.value = view.fullness;
    this.fullness.textContent = `Page ${Math.ceil(view.fullness * 100)}% full`;
    fill(this.changes, changeCards(view, this.of, (change) => this.changing(change)));
    fill(this.banner, view.conflict && this.conflictNotice(view.conflict));
    clearTimeout(this.checkTimer);
    this.checkTimer = setTimeout(() => this.check().catch((error) => fill(this.findings, quiet(refusalText(error)))), CHECK_PAUSE_MS);
  }

  /** @param {NonNullable<SheetView["conflict"]>} conflict */
  conflictNotice({ source, kept_in: keptIn }) {
    const text = `This sheet was changed in another window or program, so your last edit was not made to it. The page shows the other version. Yours is kept in ${keptIn}.`;
    const useOurs = () => this.typist.restructure(() => this.draft.apply({ restored: source }));
    return callout("error", text, button("Use my version instead", useOurs), button("Keep this one", () => fill(this.banner)));
  }

  /** @param {unknown} error */
  failed(error) {
    const hasUnsent = this.typist.unsent.size > 0;
    this.status.textContent = hasUnsent ? "Not saved" : "Saved";
    const more = hasUnsent ? " Your last words are still on this page, so you can copy them." : "";
    fill(this.banner, callout("error", refusalText(error) + more, hasUnsent && button("Try again", () => this.typist.flush())));
  }

  async check() {
    if (!this.element.isConnected) return;
    const { view } = this.draft;
    const filing = await act("filing", { filing: this.of.filing });
    if (view !== this.draft.view) return;

    // A question is asked above, and needs no finding as well.
    const isOwn = (/** @type {Finding} */ { on_sheet: sheet, rule }) => (sheet ?? this.of.sheet) === this.of.sheet && !["undecided-change", "empty-filing"].includes(rule);
    const own = filing.findings.filter(isOwn).toSorted((a, b) => Number(b.on_sheet !== null) - Number(a.on_sheet !== null));
    const refresh = () => this.changing(async () => {});
    fill(this.findings, view.is_drafted && card("Findings", items(findingItems(filing, own, refresh), "There are none for this sheet.")));
  }
}

/** @type {Editor | null} */
let latest = null;

addEventListener("beforeunload", (event) => {
  if (latest?.element.isConnected && !latest.typist.isSaved) event.preventDefault();
});

/** @param {string} filing @param {string} sheet @param {number} line A line of its file to go to, or 0. */
export async function editor(filing, sheet, line) {
  await latest?.draft.queue;
  const view = await act("open-sheet", { filing, sheet });
  const own = new Editor({ filing, sheet }, view);
  latest = own;

  const slot = Math.max(0, view.slots.findLastIndex((other) => other.file_line <= line));
  if (line > 0) own.element.addEventListener("shown", () => own.page.goTo({ slot, cell: 0 }));
  return own.element;
}
