// The side panel: the verdict, and a tab for each analysis.

import { checkAgain, checker, isCurrent } from "./checker.js";
import { showComparison } from "./compare-panel.js";
import { button, h, redraw, select, setText, useArrows } from "./dom.js";
import { isBusy, publish, reconnect, subscribe } from "./draft.js";
import { showExecution } from "./execution-panel.js";
import { showFindings } from "./findings-panel.js";
import { attempt } from "./notices.js";
import { showExposure, showWays } from "./sheet.js";
import { verdict } from "./verdict.js";
import { showWhatIf } from "./what-if-panel.js";

/**
 * Every tab is registered here. While it is chosen, `show` is called on each change of the draft or its check.
 * @type {{name: string, label: string, show: (panel: HTMLElement, view: View) => void}[]}
 */
const TABS = [
  { name: "findings", label: "Findings", show: showFindings },
  { name: "execution", label: "Execution", show: showExecution },
  { name: "what-if", label: "What if", show: showWhatIf },
  { name: "exposure", label: "Exposure", show: showExposure },
  { name: "ways", label: "Ways", show: showWays },
  { name: "compare", label: "Compare", show: showComparison },
];

function createTabs() {
  let chosen = TABS[0]?.name;
  const tabs = TABS.map(({ name, label, show }) => {
    const choose = () => {
      chosen = name;
      publish();
    };
    const tab = button(label, choose, {
      role: "tab",
      id: `tab-${name}`,
      "aria-controls": `panel-${name}`,
      tabindex: name === chosen ? 0 : -1,
    });
    tab.addEventListener("focus", choose);
    const panel = h("div", { role: "tabpanel", id: `panel-${name}`, "aria-labelledby": tab.id, tabindex: 0 });
    subscribe((view) => {
      tab.ariaSelected = String(name === chosen);
      panel.hidden = name !== chosen;
      if (name === chosen) show(panel, view);
    });
    return { tab, panel };
  });
  const list = h("div", { role: "tablist", "aria-label": "Analyses" }, ...tabs.map(({ tab }) => tab));
  useArrows(list, "horizontal");
  return [list, ...tabs.map(({ panel }) => panel)];
}

function createSolverSwitch() {
  const menu = h("select", { id: "solver" });
  menu.addEventListener("change", () => {
    checker.solver = menu.value;
    publish();
  });
  subscribe((view) => {
    const names = [...new Set([...view.solvers, view.solver])];
    redraw(menu, names, () => [...select(names.map((value) => ({ value, label: value }))).options]);
    menu.value = checker.solver || view.solver;
  });
  return h("label", {}, "Solver ", menu);
}

function freshness() {
  if (isCurrent()) return "Up to date";
  if (checker.error && !isBusy()) return "Out of date";
  return checker.result ? "Out of date · checking…" : "Checking…";
}

/** @param {HTMLElement} parent */
export function showSide(parent) {
  const box = h("div", { id: "verdict", role: "status" });
  const state = h("span", { id: "freshness" });
  const retry = button("Check again", () => attempt(() => reconnect().then(checkAgain)), { hidden: true });
  parent.append(box, h("div", { class: "run" }, state, retry, createSolverSwitch()), ...createTabs());
  subscribe((view) => {
    const { tone, title, detail } = verdict(view);
    box.className = `verdict ${tone}`;
    redraw(box, [title, detail], () => [h("strong", {}, title), detail]);
    setText(state, freshness());
    retry.hidden = isBusy() || checker.isRunning || (!checker.error && checker.result?.isComplete !== false);
    parent.classList.toggle("stale", !isCurrent());
  });
}
