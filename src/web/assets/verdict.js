// The one line that says how the contract stands. It says "sound" only when nothing is in doubt.

import { checker, isCurrent } from "./checker.js";
import { isBusy, refusedTyping } from "./draft.js";
import { counted } from "./words.js";

/** @typedef {{tone: string, title: string, detail: string}} Verdict */

/** @param {View} view */
export const isMostlyText = ({ analysed, clauses }) => analysed * 2 <= clauses;

/** That a contract without clauses lacks its essentials is no news. @param {View} view */
export const isEmpty = (view) =>
  !view.clauses && (checker.result?.findings ?? []).every(({ rule }) => rule === "missing-essential");

/** @param {View} view @param {Check} check @returns {Verdict} */
function verdictOn(view, { findings, isComplete, failures }) {
  const count = (/** @type {string} */ severity) =>
    findings.filter((finding) => finding.severity === severity).length;
  const tally = ["error", "warning"]
    .filter(count)
    .map((severity) => counted(count(severity), severity))
    .join(", ");
  const tone = count("error") ? "error" : "warning";
  const left = view.clauses - view.analysed;
  const unchecked = left
    ? `${counted(left, "clause")} ${left === 1 ? "is" : "are"} text only, and not checked.`
    : "";
  if (!isComplete) {
    const detail = ["Some questions have no answer, so there may be more faults.", ...failures].join(" ");
    return { tone: `${tone} undecided`, title: tally ? `Undecided, with ${tally}` : "Undecided", detail };
  }
  if (isEmpty(view)) return { tone: "waived", title: "No clauses yet", detail: "" };
  if (!view.analysed && !view.hasReading && left)
    return {
      tone,
      title: "Nothing is analysed yet",
      detail: `${unchecked} Accept a suggestion, or add logic.`,
    };
  if (tally) return { tone, title: tally, detail: unchecked };
  if (isMostlyText(view))
    return { tone, title: "Mostly not analysed", detail: `${unchecked} Nothing was found in the rest.` };
  const waived = findings.length ? `${counted(findings.length, "finding")} waived. ` : "";
  return {
    tone: "sound",
    title: waived ? "No open findings" : "No findings",
    detail: waived + (unchecked || "The logic of the clauses is consistent."),
  };
}

/** @param {View} view @returns {Verdict} */
export function verdict(view) {
  const { result, error } = checker;
  if (error && !isBusy()) return { tone: "warning undecided", title: "Not checked", detail: error };
  if (!result) return { tone: "waived", title: "Checking…", detail: "" };
  const found = verdictOn(view, result);
  if (found.tone !== "sound") return found;
  if (refusedTyping().length)
    return {
      tone: "warning",
      title: "Not checked",
      detail: "Something that you typed is not in the draft yet.",
    };
  return isCurrent() ? found : { ...found, tone: "waived", title: "Checking…" };
}
