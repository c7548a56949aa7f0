// What the server has checked. The page waits for the next change of the files, and then asks again.

import { get, isRefusal, post } from "../api.js";
import { reason } from "../words.js";

/**
 * @typedef {object} Page
 * @property {number} revision
 * @property {boolean} isWatched Whether the agreement is a file on disk.
 * @property {boolean} isUnsaved Whether the reading has changes that are only in memory.
 * @property {string | null} agreement
 * @property {string | null} earlier
 * @property {string | null} reading
 * @property {string} [problem] Why the files cannot be read.
 * @property {{html: string, tally: string, notes: number, downloads: string[]}} [check]
 */

/** A file that is being saved is unreadable for a moment, which is not worth a message. */
const PATIENCE_MS = 1500;
const RETRY_MS = 2000;

export const state = {
  /** The last that could be checked. @type {Page | null} */
  page: null,
  /** What is going on, if anything. */
  progress: "Checking…",
  problem: "",
  outage: "",
  showsNotes: false,
};

/** @type {(() => void)[]} */
const subscribers = [];
/** @param {() => void} subscriber */
export const subscribe = (subscriber) => subscribers.push(subscriber);

/** @param {Partial<typeof state>} change */
export function update(change) {
  Object.assign(state, change);
  for (const subscriber of subscribers) subscriber();
}

/** What tells the server which check a request is about. */
export const shown = () => ({ revision: state.page?.revision ?? 0, notes: Number(state.showsNotes) });

let revision = 0;
let queue = Promise.resolve();

async function fetchPage() {
  update({ progress: "Checking…" });
  /** @type {Page} */
  const page = await get("review", shown()).catch((error) => {
    update({ progress: "" });
    throw error;
  });
  revision = page.revision;
  if (!page.problem) return update({ page, progress: "", problem: "", outage: "" });
  setTimeout(
    () => revision === page.revision && update({ progress: "", problem: page.problem }),
    PATIENCE_MS,
  );
}

/** @param {() => boolean} isNeeded Asked when the earlier requests are done. */
export function refresh(isNeeded = () => true) {
  const done = queue.then(() => (isNeeded() ? fetchPage() : undefined));
  queue = done.catch(() => {});
  return done;
}

/** Changes something, and waits until the page shows it. @param {string} route @param {object} body @param {Record<string, string>} [query] */
export async function change(route, body, query = {}) {
  const before = revision;
  /** @type {{sentences?: string[]}} */
  const { sentences = [] } = await post(route, body, { ...shown(), ...query });
  await refresh(() => revision === before);
  return sentences;
}

export async function watch() {
  for (;;) {
    try {
      const newest = (await get("changes", { revision })).revision;
      await refresh(() => newest > revision || state.outage !== "");
    } catch (error) {
      update({ outage: reason(error), progress: "" });
      if (isRefusal(error, "token")) return;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
}
