// Keeps a check running for the newest revision, and drops the answers to older ones.

import { isRefusal, post } from "./api.js";
import { draft, isBusy, publish, subscribe } from "./draft.js";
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

/** @typedef {{index: number, finding: Finding}} Mark */

/** The findings that flag each block. @returns {Map<string, Mark[]>} */
export function marksByBlock() {
  const marks = new Map();
  for (const [index, finding] of (checker.result?.findings ?? []).entries()) {
    for (const id of finding.blocks) {
      if (!marks.has(id)) marks.set(id, []);
      marks.get(id).push({ index, finding });
    }
  }
  return marks;
}
