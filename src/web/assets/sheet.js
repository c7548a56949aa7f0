// A tab that shows the answer to a question. All answers have one form: sections of items.

import { button, h, redraw, setText } from "./dom.js";
import { blockOf } from "./draft.js";
import { clauseLink } from "./navigation.js";
import { createQuestion } from "./question.js";
import { capitalised, message, sign } from "./words.js";

/** @typedef {ReturnType<typeof createQuestion<Reply>>} Question */

/** A clause that the draft no longer has gets no link. @param {(string | null)[]} ids */
const links = (ids) => ids.flatMap((id) => (id && blockOf(id) ? [clauseLink(id)] : []));

/** @param {string[]} lines */
export const detailList = (lines) =>
  lines.length > 0 && h("ul", { class: "details" }, ...lines.map((line) => h("li", {}, ...message(line))));

/** Where the text cites its clause, that is the link. @param {Item} item */
function linked({ text, block }) {
  const [cite, [link]] = [blockOf(block)?.cite, links([block])];
  const at = text.indexOf(`(${cite})`) + 1;
  if (!cite || !link || !at) return [...message(text), " ", link];
  link.textContent = cite;
  return [...message(text.slice(0, at)), link, ...message(text.slice(at + cite.length))];
}

/** @param {Item} item */
const row = (item) => h("li", {}, h("p", {}, ...linked(item)), detailList(item.details));

/** @param {string} severity @param {string} title @param {string} text @param {string[]} blocks */
const obstacle = (severity, title, text, blocks = []) =>
  h(
    "div",
    { class: `card flagged ${severity}` },
    h("strong", { class: "badge" }, `${sign(severity)} ${title}`),
    h("p", {}, ...message(text)),
    h("p", { class: "places" }, ...links(blocks)),
  );

/** @param {Reply} reply */
const drawn = ({ sheet, findings, failures }) => [
  ...failures.map((failure) => obstacle("warning", "Undecided", capitalised(failure))),
  ...findings.map((one) => obstacle(one.severity, one.headline, one.message, one.blocks)),
  !sheet && h("p", {}, "There is no answer until what is marked above is settled."),
  sheet?.length === 0 && h("p", {}, "There is nothing to tell: the contract has no claims."),
  ...(sheet ?? []).flatMap(({ heading, items }) => [
    h("h2", {}, ...message(heading)),
    h("ol", {}, ...items.map(row)),
  ]),
];

/**
 * @param {string} route @param {string} introduction
 * @param {(question: Question, view: View) => void} ask Calls `keepUp`, and updates the controls.
 * @param {HTMLElement[]} controls
 * @returns {(panel: HTMLElement, view: View) => void}
 */
export function sheetTab(route, introduction, ask, ...controls) {
  const question = /** @type {Question} */ (createQuestion(route));
  const state = h("span", { class: "state", role: "status" });
  const retry = button("Ask again", question.askAgain);
  const answer = h("div", { class: "answer" });
  const run = h("div", { class: "run" }, state, retry);
  return (panel, view) => {
    if (!panel.firstChild) panel.append(h("p", { class: "aside" }, introduction), ...controls, run, answer);
    ask(question, view);
    const { result, error, isCurrent } = question;
    const waiting = result ? "Out of date · asking…" : "Asking…";
    setText(state, isCurrent ? (result?.sheet ? "Answered" : "Not answered") : waiting);
    retry.hidden = !isCurrent || !(error || result?.failures.length);
    panel.classList.toggle("outdated", !isCurrent);
    redraw(answer, [result, error], () =>
      result ? drawn(result) : [error && obstacle("error", "No answer", error)],
    );
  };
}

/** @type {Parameters<typeof sheetTab>[2]} */
const ofTheDraft = (question, view) => question.keepUp(view, null);

export const showExposure = sheetTab(
  "exposure",
  "The most that each party can have to pay, and until when.",
  ofTheDraft,
);

export const showWays = sheetTab(
  "executions",
  "The ways to settle the contract, and which of them are possible.",
  ofTheDraft,
);
