// Who changed what, a page at a time.

import { get } from "./api.js";
import { byId, messageOf, refill, row } from "./dom.js";
import { showDate } from "./numbers.js";

/**
 * @typedef {{ id: number, time: string, kind: string, user: string, subject: string,
 *   from: string, to: string, text: string }} Entry
 */

const REFRESH = 1000;

const older = byId("journal-older", HTMLButtonElement);

/** @type {Entry[]} */
let entries = [];
let query = "";
let nextRefresh = 0;

byId("journal-newest").onclick = () => turnTo("");
older.onclick = () => turnTo(`?before=${entries.at(-1)?.id ?? 0}`);

export async function show() {
  if (performance.now() < nextRefresh) return;

  nextRefresh = performance.now() + REFRESH;
  const rows = byId("journal-rows");
  try {
    entries = await get(`/api/journal${query}`);
    older.disabled = (entries.at(-1)?.id ?? 1) === 1;
    refill(rows, entries[0], () => entries.map(rowOf));
  } catch (error) {
    refill(rows, "failed", () => [row(messageOf(error))]);
  }
}

/** @param {Entry} entry */
function rowOf({ time, user, kind, subject, from, to, text }) {
  return row(showDate(time), user, kind, subject, from, to, text);
}

/** @param {string} page */
function turnTo(page) {
  [query, nextRefresh] = [page, 0];
}
