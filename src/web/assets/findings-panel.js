// The list of findings.

import { checker } from "./checker.js";
import { button, h, redraw } from "./dom.js";
import { blockOf } from "./draft.js";
import { openFinding } from "./finding.js";
import { clauseLink } from "./navigation.js";
import { showRepairs } from "./repairs.js";
import { isEmpty } from "./verdict.js";
import { badge, message } from "./words.js";

/** @param {Finding} finding @param {number} index */
function card(finding, index) {
  const title = [h("span", { class: "badge" }, badge(finding, index)), ` · ${finding.headline}`];
  return h(
    "li",
    { class: `card flagged ${finding.severity}`, "data-rule": finding.rule },
    button(title, () => openFinding(index), { class: "headline", "aria-haspopup": "dialog" }),
    h("p", {}, ...message(finding.message)),
    finding.waiver && h("p", { class: "waiver" }, `Accepted by the parties: ${finding.waiver}`),
    h("p", { class: "places" }, ...finding.blocks.map(clauseLink)),
    finding.severity === "error" && h("div", { "data-repairs": index }),
  );
}

/** @param {HTMLElement} panel @param {View} view */
export function showFindings(panel, view) {
  const findings = isEmpty(view) ? [] : (checker.result?.findings ?? []);
  const cites = findings.map(({ blocks }) => blocks.map((id) => blockOf(id)?.cite));
  redraw(panel, [findings, cites], () => [
    findings.length
      ? h("ol", { id: "findings" }, ...findings.map(card))
      : h(
          "p",
          { class: "aside" },
          "Contradictions show here as you type. The logic beside each clause is checked, and not its words.",
        ),
  ]);
  showRepairs(panel, view);
}
