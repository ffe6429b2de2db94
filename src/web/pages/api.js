// Talks to the workbench, and shows progress while it works.

import { byId, el, toast } from "./dom.js";

/** Quicker work than this needs no sign that it is going on. */
const PATIENCE_MS = 400;

/** What every screen knows. Each tab of the browser has its own tariff. */
export const session = { tariff: sessionStorage.getItem("tariff") ?? "", today: "" };

/** @param {string} tariff */
export function chooseTariff(tariff) {
  session.tariff = tariff;
  sessionStorage.setItem("tariff", tariff);
}

/** The workbench said no, and why. */
export class Refused extends Error {
  /** @param {Refusal} refusal */
  constructor(refusal) {
    super(refusal.message);
    this.refusal = refusal;
  }
}

/** The workbench did not answer at all. */
export class Stopped extends Refused {
  constructor() {
    super({
      message: "The workbench has stopped, or was started again at another address.",
      remedy: "Everything that was saved is in your files. Start it again, and use the window that it opens.",
    });
  }
}

/** @param {string} path @param {Record<string, string>} [more] */
function address(path, more = {}) {
  return `${path}?${new URLSearchParams(session.tariff ? { tariff: session.tariff, ...more } : more)}`;
}

/** @param {...string} parts */
export function documentAddress(...parts) {
  return address(`document/${parts.map(encodeURIComponent).join("/")}`);
}

let working = 0;

async function showProgress() {
  /** @type {{doing: string, done: number, all: number} | null} */
  const progress = await fetch("progress").then((reply) => reply.json()).catch(() => null);
  const bar = byId("busy").querySelector("progress");
  byId("busy").hidden = working === 0;
  byId("doing").textContent = progress ? `${progress.doing}: ${progress.done} of ${progress.all}` : "Working…";

  if (progress) bar?.setAttribute("value", String(progress.done / progress.all));
  else bar?.removeAttribute("value");
}

/** @param {string} url @param {BodyInit} body */
async function post(url, body) {
  working += 1;
  const timer = setInterval(showProgress, PATIENCE_MS);
  const reply = await fetch(url, { method: "POST", body }).catch(() => null);
  clearInterval(timer);
  working -= 1;
  if (working === 0) byId("busy").hidden = true;

  if (reply?.ok) return reply;
  if (reply?.status === 422) throw new Refused((await reply.json()).error);
  if (reply?.status === 413) throw new Refused({ message: "That is too large.", remedy: "The limit for a file is 64 MB." });
  throw new Stopped();
}

/** @param {Response} reply */
async function resultOf(reply) {
  const { result, notes } = await reply.json();
  for (const note of notes) toast(note);
  return result;
}

/**
 * @template {keyof Results} Name
 * @param {Name} action @param {object} [request]
 * @returns {Promise<Results[Name]>}
 */
export async function act(action, request = {}) {
  return resultOf(await post(address(`do/${action}`), JSON.stringify(request)));
}

/**
 * @template {keyof Results} Name
 * @param {Name} action @param {File} file @param {object} request
 * @returns {Promise<Results[Name]>}
 */
export async function upload(action, file, request) {
  return resultOf(await post(address(`upload/${action}`, { file: file.name, request: JSON.stringify(request) }), file));
}

/** Saves what an action answers with as a file. @param {string} action @param {object} request @param {string} name */
export async function download(action, request, name) {
  const reply = await post(address(`do/${action}`), JSON.stringify(request));
  el("a", { href: URL.createObjectURL(await reply.blob()), download: name }).click();
}
