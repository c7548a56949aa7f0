// Going to a clause.

import { button } from "./dom.js";
import { blockOf } from "./draft.js";
import { capitalised } from "./words.js";

/** @param {string | undefined} id */
export function elementOf(id) {
  const element = id === undefined ? null : document.querySelector(`[data-block="${CSS.escape(id)}"]`);
  return element instanceof HTMLElement ? element : null;
}

/** @param {string | undefined} id */
export function goToBlock(id) {
  const element = elementOf(id);
  element?.focus({ preventScroll: true });
  element?.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? "start" : "center" });
}

/** @param {string} id */
export const clauseLink = (id) =>
  button(capitalised(blockOf(id)?.cite ?? id), () => goToBlock(id), { class: "link" });
