// Keeps a check running for the newest revision, and drops the answers to older ones.

import { isRefusal, post } from "./api.js";
import { draft, isBusy, publish, refusedTyping, subscribe } from "./draft.js";
import { reason } from "./words.js";

export const checker = {
  /** @type {Check | null} */
  result: null,
  /** Empty for the server's choice. */
  solver: "",
  isRunning: false,
  error: "",
};

let asked = "";
let lastRun = 0;

/** Whether the findings are those of what the page shows. */
export const isCurrent = () =>
  !checker.isRunning && !checker.error && !isBusy() && checker.result?.revision === draft.view?.revision;

/** @param {{revision: number, solver: string, lang: string}} question */
async function run(question) {
  const thisRun = ++lastRun;
  Object.assign(checker, { isRunning: true, error: "" });
  const outcome = await post("check", question).then(
    (result) => ({ result }),
    (error) => ({
      error: isRefusal(error, "stale") ? "A newer edit or check interrupted it." : reason(error),
    }),
  );
  if (thisRun !== lastRun) return;
  Object.assign(checker, { isRunning: false }, outcome);
  publish();
}

export function checkAgain() {
  asked = "";
  publish();
}

export function startChecking() {
  subscribe((view) => {
    const question = { revision: view.revision, solver: checker.solver || view.solver, lang: draft.lang };
    if (JSON.stringify(question) === asked) return;
    asked = JSON.stringify(question);
    run(question);
  });
}

/**
 * For work that grows with the contract. It runs when the draft or its findings change, and not on each keystroke.
 * @param {(view: View, marks: Map<string, Mark[]>) => void} listener
 */
export function subscribeToContent(listener) {
  /** @type {unknown[]} */
  let seen = [];
  subscribe((view) => {
    const now = [view, checker.result, draft.replacements, ...refusedTyping()];
    if (now.length === seen.length && now.every((part, index) => part === seen[index])) return;
    seen = now;
    listener(view, marksByBlock());
  });
}

/** @typedef {{index: number, finding: Finding}} Mark */

/** The findings that flag each block. @returns {Map<string, Mark[]>} */
function marksByBlock() {
  const marks = new Map();
  for (const [index, finding] of (checker.result?.findings ?? []).entries()) {
    for (const id of finding.blocks) {
      if (!marks.has(id)) marks.set(id, []);
      marks.get(id).push({ index, finding });
    }
  }
  return marks;
}
