// Puts a question about the draft to the server, and keeps only the answer to the newest.

import { isRefusal, post } from "./api.js";
import { checker } from "./checker.js";
import { isBusy, publish } from "./draft.js";
import { reason } from "./words.js";

/** @param {View} view */
const asking = (view) => ({ revision: view.revision, solver: checker.solver || view.solver });

/** @template Result @param {string} route */
export function createQuestion(route) {
  let asked = "";
  let lastRun = 0;
  const question = {
    /** @type {Result | null} */
    result: null,
    error: "",
    /** Whether the result, or the error, is about what the page shows. */
    isCurrent: false,
    /**
     * Asks, unless that was done already. The check goes first.
     * @param {View} view @param {unknown} subject What else the answer depends on.
     * @param {object} [body] @param {Record<string, string>} [query]
     */
    keepUp(view, subject, body = {}, query = {}) {
      const key = JSON.stringify([asking(view), subject]);
      if (key !== asked && !isBusy() && !checker.isRunning) run(key, body, { ...asking(view), ...query });
      question.isCurrent = key === answered && key === asked && !isBusy();
    },
    askAgain() {
      asked = "";
      publish();
    },
  };
  let answered = "";

  /** @param {string} key @param {object} body @param {Record<string, string | number>} query */
  async function run(key, body, query) {
    const thisRun = ++lastRun;
    [asked, answered] = [key, ""];
    const outcome = await post(route, body, query).then(
      (result) => ({ result, error: "" }),
      (error) => ({
        result: null,
        error: isRefusal(error, "stale") ? "A newer edit or question interrupted it." : reason(error),
      }),
    );
    if (thisRun !== lastRun) return;
    answered = key;
    // An edit that interrupts a question leaves the last answer in place, marked as out of date.
    if (outcome.result || !(isBusy() || checker.isRunning)) Object.assign(question, outcome);
    else asked = "";
    publish();
  }

  return question;
}
