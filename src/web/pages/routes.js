// Where each screen is. The address holds it, so Back and bookmarks work.

/** @param {string[]} parts @param {Record<string, string>} [query] */
export function route(parts, query = {}) {
  const search = String(new URLSearchParams(query));
  return `#/${parts.map(encodeURIComponent).join("/")}${search && `?${search}`}`;
}

/** @param {string} filing @param {string} sheet @param {number} [line] A line of its file to go to. */
export function sheetRoute(filing, sheet, line) {
  return route(["filing", filing, "sheet", sheet], line ? { line: String(line) } : {});
}

export function here() {
  const [path = "", search] = location.hash.slice("#/".length).split("?");
  return { parts: path.split("/").map(decodeURIComponent), query: new URLSearchParams(search) };
}

/** Shows the screen at `hash`, or this one, with what the files say now. @param {string} [hash] */
export function show(hash = location.hash) {
  markBusy(true);
  if (hash === location.hash) dispatchEvent(new Event("hashchange"));
  else location.hash = hash;
}

/** A screen that is about to be replaced takes no input, which would be lost with it. @param {boolean} isBusy */
export function markBusy(isBusy) {
  const screen = document.getElementById("screen");
  screen?.toggleAttribute("inert", isBusy);
  screen?.setAttribute("aria-busy", String(isBusy));
}
