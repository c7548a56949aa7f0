// Messages under the bar, and announcements for screen readers.

import { isRefusal } from "./api.js";
import { button, byId, fill, h } from "./dom.js";
import { draft } from "./draft.js";
import { message, reason } from "./words.js";

const latest = h("div");
byId("notices").append(latest);

/** @param {string} tone @param {string} text @param {HTMLElement} action */
export const banner = (tone, text, action) =>
  h("div", { class: `banner ${tone}` }, h("p", {}, ...message(text)), action);

export const clearNotice = () => fill(latest);

/** Shows a message until it is dismissed, or the next action starts. @param {"error" | "warning" | "sound"} tone @param {string} text */
export const notify = (tone, text) => fill(latest, banner(tone, text, button("Dismiss", clearNotice)));

/** @param {string} text */
export const announce = (text) => fill(byId("announcer"), text);

/** Runs what a person asked for, and says why if it fails. @param {() => Promise<unknown>} action */
export async function attempt(action) {
  clearNotice();
  try {
    await action();
  } catch (error) {
    const hasOwnBanner = isRefusal(error, "gone") && draft.outage;
    if (!hasOwnBanner) notify("error", reason(error));
  }
}
