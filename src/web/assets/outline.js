// The headings and clauses at the side, with a sign where a finding is.

import { subscribeToContent } from "./checker.js";
import { button, h, redraw, useArrows } from "./dom.js";
import { goToBlock } from "./navigation.js";
import { plain, sign } from "./words.js";

const OPENING_LENGTH = 60;

/** @typedef {{id: string, number: string, label: string, isHeading: boolean, severities: string[]}} Entry */

/** A block without a name or a number counts to the entry before it. @param {View} view @param {Map<string, import("./checker.js").Mark[]>} marks */
function entriesOf(view, marks) {
  /** @type {Entry[]} */
  const entries = [];
  for (const { id, number, heading, title, paragraphs } of view.blocks) {
    const label = plain(heading?.runs ?? title ?? paragraphs[0]?.runs).slice(0, OPENING_LENGTH);
    if (heading || title || number || !entries.length) {
      entries.push({
        id,
        number: number ?? "",
        label: label || id,
        isHeading: heading?.level === 1,
        severities: [],
      });
    }
    entries.at(-1)?.severities.push(...(marks.get(id) ?? []).map(({ finding }) => finding.severity));
  }
  return entries;
}

/** @param {Entry} entry @param {number} index */
function draw({ id, number, label, isHeading, severities }, index) {
  const worst = ["error", "warning"].find((severity) => severities.includes(severity));
  const parts = [
    number && h("span", { class: "marker" }, number),
    h("span", { class: "label" }, label),
    worst && h("span", { class: `badge ${worst}`, role: "img", "aria-label": worst }, sign(worst)),
  ];
  return h(
    "li",
    {},
    button(parts, () => goToBlock(id), { class: isHeading && "section", tabindex: index ? -1 : 0 }),
  );
}

/** @param {HTMLElement} parent */
export function showOutline(parent) {
  const list = h("ol");
  parent.append(h("p", { class: "kicker" }, "Outline"), list);
  useArrows(list, "vertical");
  subscribeToContent((view, marks) => {
    const entries = entriesOf(view, marks);
    redraw(list, entries, () => entries.map(draw));
  });
}
