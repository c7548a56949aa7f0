// The preferred execution: what happens when the contract goes as well as it can.

import { checker } from "./checker.js";
import { h, redraw } from "./dom.js";
import { clauseLink } from "./navigation.js";
import { capitalised } from "./words.js";

/** @param {HTMLElement} panel */
export function showExecution(panel) {
  const steps = checker.result?.execution;
  redraw(panel, [steps], () => {
    if (!steps?.length)
      return [
        h(
          "p",
          { class: "aside" },
          "There is no execution to show. The contract has no claims, or the findings say what prevents one.",
        ),
      ];
    const rows = steps.map(({ when, description, block }) =>
      h(
        "li",
        {},
        h("strong", {}, capitalised(when)),
        h("p", {}, capitalised(description), ". ", block && clauseLink(block)),
      ),
    );
    return [
      h(
        "p",
        { class: "aside" },
        "The preferred execution: how the deal runs when it goes as well as it can.",
      ),
      h("ol", { class: "steps" }, ...rows),
    ];
  });
}
