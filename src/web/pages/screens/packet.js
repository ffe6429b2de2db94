// The papers that are sent, and recording that they have been.

import { act, documentAddress, session } from "../api.js";
import { callout, card, count, el, inWords, longDate, quiet, readable, toast } from "../dom.js";
import { ask, button, checkbox, linkButton } from "../forms.js";
import { route, show } from "../routes.js";

const SENT = "send/";
const LIST = "what-goes-where.txt";

/** @param {FilingView} view */
function askToSubmit({ number }) {
  const fields = [
    el("p", {}, `This records that you sent it to the commission today, ${longDate(session.today)}. The tool sends nothing itself.`),
    el("p", {}, "Its sheets and papers are then sealed, and can no longer be edited."),
    checkbox("It was sent after the close of business", "late"),
  ];
  ask(`Submit filing ${number}?`, fields, "Submit and seal", async (typed) => {
    const { followers = [] } = await act("submit", { filing: number, after_hours: typed.given("late") !== null });
    toast(`Filing ${number} is filed and sealed.`);
    for (const draft of followers) toast(`The draft ${draft} shares a sheet with it, and has changed. Download its packet again.`);
    show(route(["filing", number]));
  });
}

/** @param {FilingView} view @param {number} errors */
async function standing(view, errors) {
  const { number, issued } = view;
  if (view.status !== "draft") return false;
  if (errors > 0) {
    return callout("warning", `This filing has ${count(errors, "error")}, so every page is stamped as a draft.`, linkButton("See the findings", route(["filing", number]), "primary"));
  }

  const obstacles = await act("obstacles", { filing: number });
  if (obstacles.length > 0) {
    return callout("error", `Do not send this packet yet. ${obstacles.map(({ message, remedy }) => readable(`${message} ${remedy}`)).join(" ")}`);
  }

  const warnings = view.findings.filter(({ severity }) => severity === "warning").map(({ message }) => callout("warning", readable(message)));
  const submit = button("Submit…", () => askToSubmit(view), "primary");
  const redate = button("Date it today", () => act("redate", { filing: number }).then(() => show()), "primary");
  const next = issued === session.today
    ? callout("good", "Download the packet and send it. Then submit it here on the same day.", submit)
    : callout("", `These papers are dated ${longDate(issued)}. Send and submit them on that day, or date them today.`, redate);
  return [next, ...warnings];
}

/** @param {FilingView} view @param {string} chosen The file to show. */
export async function packet(view, chosen) {
  const { number } = view;
  const { files, errors, out } = await act("build", { filing: number });
  const sent = files.filter((name) => name.startsWith(SENT)).map((name) => name.slice(SENT.length));
  const papers = sent.filter((name) => name !== LIST).map((name) => name.replace(/\.\w+$/, "")).filter((name) => files.includes(`${name}.html`));
  const shown = chosen || (papers.includes("letter") ? "letter" : LIST);

  /** @param {string} name @param {string} words */
  const link = (name, words) => el("a", { href: route(["filing", number, "packet", name]), "aria-current": name === shown && "true" }, el("strong", {}, words));
  const formats = Object.entries({ pdf: "PDF", docx: "Word" }).filter(([ending]) => files.includes(`${shown}.${ending}`));
  const saving = formats.map(([ending, words]) => linkButton(`Save as ${words}`, documentAddress("packet", number, `${shown}.${ending}`), "small"));

  const list = card(
    "What is sent",
    el("nav", { class: "choices", "aria-label": "Papers" }, link(LIST, "What goes where"), papers.map((name) => link(name, inWords(name)))),
    el("p", { class: "row" }, saving),
    el("p", {}, linkButton("Download the packet", documentAddress("sent", number, `${number}.zip`), "primary")),
    quiet(`The files are also in ${out}.`),
  );
  const source = shown === LIST ? documentAddress("packet", number, "send", LIST) : documentAddress("packet", number, `${shown}.html`);
  return el("div", {}, await standing(view, errors), el("div", { class: "columns list-first" }, list, el("iframe", { class: "document", title: inWords(shown), src: source })));
}
