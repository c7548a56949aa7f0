// Wording that several parts of the page share.

import { h } from "./dom.js";

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {Run[] | null | undefined} runs */
export const plain = (runs) => (runs ?? []).map((run) => run.text).join("");

/** @param {unknown} error */
export const reason = (error) => (error instanceof Error ? error.message : String(error));

/** A shape for each severity, so that colour is never the only sign. @param {string} severity */
export const sign = (severity) => ({ error: "⚑", warning: "▲", waived: "✓" })[severity] ?? "•";

/** @param {Finding} finding @param {number} index */
export const badge = ({ severity }, index) => `${sign(severity)} ${capitalised(severity)} ${index + 1}`;

/** A message, with the names that it has in backticks as code. @param {string} text */
export function message(text) {
  const parts = text.split("`");
  return parts.length % 2 ? parts.map((part, index) => (index % 2 ? h("code", {}, part) : part)) : [text];
}
