// Messages under the bar, and announcements for screen readers.

import { isRefusal } from "./api.js";
import { button, byId, fill, h } from "./dom.js";
import { capitalised, message, reason } from "./words.js";

const latest = h("div");
byId("notices").append(latest);

/** @param {string} note */
const noted = (note) => h("span", { class: "note-line" }, ...message(capitalised(note)));

/** @param {string} tone @param {string} text @param {HTMLElement} action @param {string[]} notes */
export const banner = (tone, text, action, notes = []) =>
  h("div", { class: `banner ${tone}` }, h("p", {}, ...message(text), ...notes.map(noted)), action);

const clearNotice = () => fill(latest);

/**
 * Shows a message until it is dismissed, or the next action starts.
 * @param {"error" | "warning" | "sound"} tone @param {string} text @param {string[]} [notes]
 */
export const notify = (tone, text, notes) =>
  fill(latest, banner(tone, text, button("Dismiss", clearNotice), notes));

/** @param {string} text */
export const announce = (text) => fill(byId("announcer"), text);

/** Runs what a person asked for, and says why if it fails. @param {() => Promise<unknown>} action */
export async function attempt(action) {
  clearNotice();
  try {
    await action();
  } catch (error) {
    const hasOwnBanner = isRefusal(error, "gone") && document.querySelector(".banner.outage");
    if (!hasOwnBanner) notify("error", reason(error));
  }
}
