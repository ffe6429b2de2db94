// What each sheet's header calls it. Requests know a sheet by its id, and staff never need to.

import { act } from "./api.js";

/** @returns {Promise<(sheet: string) => string>} */
export async function sheetNamer() {
  const names = await act("sheet-names");
  // A sheet that a preview would add has no name yet.
  return (sheet) => names[sheet] ?? `Sheet ${sheet}`;
}
