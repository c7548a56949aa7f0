// The page's copy of the draft. Changes go to the server one at a time, in the order they were made.

import { get, isRefusal, post } from "./api.js";
import { reason } from "./words.js";

const TYPING_PAUSE_MS = 120;

export const draft = {
  /** @type {View | null} */
  view: null,
  lang: "en",
  /** Counts the times that the draft was replaced, as by undo. Then even a focused control follows. */
  replacements: 0,
  /** Why the server cannot be reached, if so. */
  outage: "",
};

/** What was typed and is not in the draft yet, by control. @type {Map<string, {edit: Edit, isSent: boolean, error: string}>} */
const typed = new Map();
/** @type {Set<(view: View) => void>} */
const listeners = new Set();
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waiting = 0;
let timer = 0;
/** Keystrokes in one control make one undo step. */
let lastTypedIn = "";

/** @param {(view: View) => void} listener Called whenever the draft, its check or their state changes. */
export const subscribe = (listener) => listeners.add(listener);

export function publish() {
  if (draft.view) for (const listener of listeners) listener(draft.view);
}

/** @param {string} key */
export const typedIn = (key) => typed.get(key);
export const allTyping = () => [...typed.values()];
export const refusedTyping = () => allTyping().filter(({ error }) => error);
export const isBusy = () => waiting > 0 || typed.size > refusedTyping().length;
export const isUnsaved = () => typed.size > 0 || draft.view?.isSaved === false;
/** @param {string | null | undefined} id */
export const blockOf = (id) => draft.view?.blocks.find((block) => block.id === id);

const fetchView = () => get("contract", { lang: draft.lang });
const stamp = () => ({ revision: draft.view?.revision ?? 0, lang: draft.lang });

/** @param {View} view */
function replaceBy(view) {
  draft.replacements++;
  for (const [key, { error }] of typed) if (error) typed.delete(key);
  return view;
}

/** @param {() => Promise<View>} ask @returns {Promise<View>} */
function enqueue(ask) {
  const run = async () => {
    try {
      const view = await ask();
      Object.assign(draft, { view, outage: "" });
      const ids = new Set(view.blocks.map(({ id }) => id));
      for (const [key, { edit }] of typed) if ("block" in edit && !ids.has(edit.block)) typed.delete(key);
      return view;
    } catch (error) {
      if (isRefusal(error, "gone")) draft.outage = reason(error);
      if (isRefusal(error, "stale")) draft.view = await fetchView();
      throw error;
    } finally {
      waiting--;
      publish();
    }
  };
  waiting++;
  const result = queue.then(run);
  queue = result.catch(() => {});
  publish();
  return result;
}

/** Sends a control's newest value, so that a slow server skips those in between. @param {string} key */
async function sendTyped(key) {
  const entry = typed.get(key);
  if (!entry || entry.error) return /** @type {View} */ (draft.view);
  try {
    const view = await post("edit", { ...stamp(), edit: entry.edit, merge: lastTypedIn === key });
    if (view.revision !== draft.view?.revision) lastTypedIn = key;
    if (typed.get(key) === entry) typed.delete(key);
    return view;
  } catch (error) {
    entry.error = reason(error);
    throw error;
  }
}

function flush() {
  clearTimeout(timer);
  for (const [key, entry] of typed) {
    if (entry.isSent) continue;
    entry.isSent = true;
    // The control shows the error.
    enqueue(() => sendTyped(key)).catch(() => {});
  }
}

/** Takes what a control now holds, and sends it when the typing pauses. @param {string} key @param {Edit} edit */
export function type(key, edit) {
  typed.set(key, { edit, isSent: false, error: "" });
  clearTimeout(timer);
  timer = setTimeout(flush, TYPING_PAUSE_MS);
  publish();
}

/** Gives up a value that the server refused. @param {string} key */
export function discard(key) {
  if (!typed.get(key)?.error) return;
  typed.delete(key);
  draft.replacements++;
  publish();
}

/** Runs a request after all that was typed before it. @param {() => Promise<View>} ask */
function command(ask) {
  flush();
  return enqueue(() => {
    lastTypedIn = "";
    return ask();
  });
}

/** @param {Edit | (() => Edit)} change A function sees the draft as the earlier edits leave it. */
export const edit = (change) =>
  command(() => post("edit", { ...stamp(), edit: typeof change === "function" ? change() : change }));

/** @param {"undo" | "redo" | "reload"} route */
export const restore = (route) =>
  command(async () => {
    // A refused value is the last thing that the person did, so that is what undo takes back.
    const isLocal = route === "undo" && refusedTyping().length > 0;
    const isPossible = { undo: draft.view?.canUndo, redo: draft.view?.canRedo, reload: true }[route];
    return replaceBy(await (isPossible && !isLocal ? post(route, { lang: draft.lang }) : fetchView()));
  });

/** @param {"overwrite" | "copy"} [onConflict] */
export const save = (onConflict) => command(() => post("save", { ...stamp(), onConflict }));

/** @param {File} file */
export const importFile = (file) =>
  command(async () => replaceBy(await post("import", file, { ...stamp(), name: file.name })));

/** @param {number} revision The one that the offer was proven for. @param {number} offer */
export const repair = (revision, offer) =>
  command(async () => replaceBy(await post("repair", { ...stamp(), revision, offer })));

export const refresh = () => command(fetchView);

/** @param {string} lang */
export const setLanguage = (lang) =>
  command(async () => {
    const view = await get("contract", { lang });
    draft.lang = lang;
    draft.replacements++;
    return view;
  });

/** Sends again what was typed while the server was away. */
export function reconnect() {
  for (const entry of refusedTyping()) Object.assign(entry, { isSent: false, error: "" });
  return refresh();
}
